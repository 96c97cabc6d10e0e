//! A layout as JSON, with one vertex, edge or cluster on each line. `docs/reference/layout.md` defines it.

use std::io::{self, BufWriter, Write};

use super::json::write_list;
use crate::place::Layout;

pub(super) fn write(out: impl Write, layout: &Layout) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    writeln!(out, "{{\n    \"format\": \"fanplanar-layout\",\n    \"version\": 1,")?;
    writeln!(out, "    \"width\": {},\n    \"height\": {},", layout.width(), layout.height())?;
    if let Some(label) = layout.label() {
        writeln!(out, "    \"label\": {},", serde_json::to_string(&label)?)?;
    }
    write_list(&mut out, "vertices", layout.vertices(), ",")?;
    write_list(&mut out, "edges", layout.edges(), ",")?;
    write_list(&mut out, "clusters", layout.clusters(), "")?;
    writeln!(out, "}}")?;
    out.flush()
}
