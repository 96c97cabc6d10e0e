//! All that a draft of the drawing has placed, as a list whose tail is shared with other drafts.

use std::rc::Rc;

use crate::instance::{Arrangement, Skeleton};

#[derive(Clone, Copy)]
pub(super) enum Addition {
    Vertex { vertex: u32, layer: i16, x: u32 },
    Bend { link: u32, x: u32 },
    Misfit { link: u32 },
}

struct HistoryNode {
    addition: Addition,
    before: History,
}

#[derive(Clone, Default)]
pub(super) struct History(Option<Rc<HistoryNode>>);

impl History {
    pub fn push(&mut self, addition: Addition) {
        *self = Self(Some(Rc::new(HistoryNode { addition, before: Self(self.0.take()) })));
    }

    /// `top` is the number that the additions give to the top layer. The bends of a link were pushed from the bottom up.
    pub fn arrangement(&self, skeleton: &Skeleton, top: i16) -> Arrangement {
        let mut arrangement = Arrangement::on_layers(skeleton, vec![0; skeleton.vertex_count()]);
        for node in std::iter::successors(self.0.as_ref(), |node| node.before.0.as_ref()) {
            match node.addition {
                Addition::Vertex { vertex, layer, x } => {
                    (arrangement.layer[vertex as usize], arrangement.x[vertex as usize]) =
                        ((layer - top) as u32, x)
                }
                Addition::Bend { link, x } => arrangement.bends[link as usize].push(x),
                Addition::Misfit { link } => arrangement.misfit[link as usize] = true,
            }
        }
        arrangement.renumber(skeleton);
        arrangement.drop_empty_layers(skeleton);
        arrangement
    }
}

impl Drop for History {
    /// The derived drop would recurse as deep as the list is long.
    fn drop(&mut self) {
        while let Some(mut node) = self.0.take().and_then(Rc::into_inner) {
            self.0 = node.before.0.take();
        }
    }
}
