//! Formats beyond DOT, GraphML, graph6 and edge lists.
