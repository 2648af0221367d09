//! A partition of `0..n` that is refined in time proportional to the elements marked.
//!
//! Each block is a range of `elements`, with its marked elements at the front. A split gives the
//! new block number to the smaller part, so an element changes its block at most log n times.

pub(super) struct Partition {
    elements: Vec<u32>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    /// The blocks that have a marked element.
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    position: u32,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

impl Block {
    fn unmarked(start: u32, end: u32) -> Self {
        Self {
            start,
            marked_end: start,
            end,
        }
    }
}

impl Partition {
    /// One block, numbered 0, that holds everything.
    pub(super) fn new(size: u32) -> Self {
        Self {
            elements: (0..size).collect(),
            places: (0..size)
                .map(|position| Place { block: 0, position })
                .collect(),
            blocks: vec![Block::unmarked(0, size)],
            touched: Vec::new(),
        }
    }

    pub(super) fn blocks(&self) -> usize {
        self.blocks.len()
    }

    pub(super) fn block_of(&self, element: u32) -> usize {
        self.places[element as usize].block as usize
    }

    pub(super) fn members(&self, block: usize) -> &[u32] {
        let Block { start, end, .. } = self.blocks[block];
        &self.elements[start as usize..end as usize]
    }

    /// Separates `chosen`, which has no repeats, from the rest in every block.
    pub(super) fn refine(&mut self, chosen: &[u32]) {
        self.mark(chosen);
        while let Some(block) = self.touched.pop() {
            self.split(block as usize);
        }
    }

    fn mark(&mut self, chosen: &[u32]) {
        // Indexing a slice is built in, while indexing a `Vec` is a call in an unoptimized macro.
        let elements = self.elements.as_mut_slice();
        let places = self.places.as_mut_slice();
        let blocks = self.blocks.as_mut_slice();
        for &element in chosen {
            let place = places[element as usize];
            let block = &mut blocks[place.block as usize];
            let front = block.marked_end;
            if front == block.start {
                self.touched.push(place.block);
            }
            block.marked_end += 1;
            let displaced = elements[front as usize];
            elements[place.position as usize] = displaced;
            places[displaced as usize].position = place.position;
            elements[front as usize] = element;
            places[element as usize].position = front;
        }
    }

    fn split(&mut self, block: usize) {
        let Block {
            start,
            marked_end,
            end,
        } = self.blocks[block];
        let marked = Block::unmarked(start, marked_end);
        let rest = Block::unmarked(marked_end, end);
        let (smaller, larger) = if marked_end - start <= end - marked_end {
            (marked, rest)
        } else {
            (rest, marked)
        };
        self.blocks[block] = larger;
        if smaller.start == smaller.end {
            return;
        }
        let number = self.blocks.len() as u32;
        self.blocks.push(smaller);
        let places = self.places.as_mut_slice();
        for &element in &self.elements[smaller.start as usize..smaller.end as usize] {
            places[element as usize].block = number;
        }
    }
}
