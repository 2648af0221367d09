# shellcheck shell=bash
# Finds or fetches the tools that the checks need. Source it; it only defines functions.
#
# Debian's packages are unpacked below target/tools, or $MINWEIGHT_TOOLS, and never installed: that
# needs no root, and replaces nothing that the machine already has.

tools=${MINWEIGHT_TOOLS:-$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)/target/tools}

fail() {
    echo "error: $*" >&2
    exit 1
}

has() {
    type -P "$@" >/dev/null
}

# Runs an apt command on package lists of our own, which it fetches on first use.
own_apt() {
    local lists=$tools/apt/lists
    local options=(-o "Dir::State::Lists=$lists" -o "Dir::Cache=$tools/apt"
        -o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3 -o Debug::NoLocking=1)
    if [[ ! -f $tools/apt/updated ]]; then
        mkdir -p "$lists/partial" "$tools/apt/archives/partial"
        apt-get "${options[@]}" -qq update >&2
        touch "$tools/apt/updated"
    fi
    "$1" "${options[@]}" "${@:2}"
}

# use_debian NAME PACKAGE...: unpacks the packages, and those of their dependencies that the machine
# lacks, into one folder, and puts its programs and libraries first on this shell's search paths.
use_debian() {
    local root=$tools/$1 missing archive libraries
    shift
    if [[ ! -d $root ]]; then
        has apt-get || fail "this is not Debian: install $* and run this again"
        echo "Unpacking $* into $root" >&2
        missing=$(own_apt apt-get -s install --reinstall --no-install-recommends "$@" |
            sed -nE 's/^Inst ([^ ]+) (\[[^]]*\] )?\(([^ ]+) .*/\1=\3/p')
        rm -rf "$root.partial"
        mkdir -p "$root.partial"
        # shellcheck disable=SC2086 # One word per package.
        (cd "$root.partial" && own_apt apt-get -qq download $missing)
        for archive in "$root.partial"/*.deb; do
            dpkg -x "$archive" "$root.partial"
            rm "$archive"
        done
        mv "$root.partial" "$root"
    fi
    libraries=$(gcc -print-multiarch)
    export PATH=$root/usr/bin:$PATH
    export LD_LIBRARY_PATH=$root/usr/lib/$libraries:$root/lib/$libraries${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
}

# Debian's `llvm` holds only links to a package with a version in its name.
use_llvm() {
    local programs
    has apt-get || fail "this is not Debian: install LLVM's binary tools and run this again"
    programs=$(own_apt apt-cache depends llvm | awk '/Depends: llvm-[0-9]+$/ { print $2 }')
    use_debian llvm llvm "$programs"
}

# Makes `cargo` and `rustc` in this shell the oldest supported Rust, with the source of `core`:
# rustup's if it is installed, or else Debian's.
use_oldest_rust() {
    local oldest=1.85 name version=
    if name=$(rustup toolchain list 2>/dev/null | grep -om1 "^${oldest}[^ ]*"); then
        export RUSTUP_TOOLCHAIN=$name
        rustup component add rust-src
    else
        if [[ ! -d $tools/rust-$oldest ]]; then
            version=$(own_apt apt-cache madison rustc-web | awk -v v="$oldest." 'index($3, v) == 1 { print $3 }' | tail -1) || true
            [[ $version ]] || fail "found no Rust $oldest: run \`rustup toolchain install $oldest\`"
        fi
        use_debian "rust-$oldest" {rustc-web,cargo-web,rust-web-src,libstd-rust-web-dev}="$version"
    fi
    [[ $(rustc --version) == "rustc $oldest."* ]] || fail "expected Rust $oldest, not $(rustc --version)"
}
