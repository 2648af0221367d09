# shellcheck shell=bash
# Unpacks the first release into $work, and enters $checkout. Source it.

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=../../.ci/tools.sh
source "$checkout/.ci/tools.sh"
cd "$checkout"

release=40a4134306212b05f1782697a5e068e1e12d2d0b
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$checkout/target}
work=$CARGO_TARGET_DIR/released

# A shallow clone lacks the commit.
git cat-file -e "$release^{commit}" 2>/dev/null || git fetch -q origin "$release" ||
    fail "this check needs a clone with the commit $release"
rm -rf "$work"
mkdir -p "$work"
git archive "$release" | tar -xC "$work"
