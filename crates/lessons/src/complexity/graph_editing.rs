//! Lets a user edit a graph by clicking its picture.

use deltastar_core::complexity::{Graph, Instance};
use deltastar_core::{Names, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{LabMode, Setting, TypedText, with_edge_toggled};

use super::graph_view::GraphView;
use super::typesetting::vertex_name;
use crate::builder::LessonBuilder;
use crate::certificate::{offer, offer_mode};
use crate::lesson::OfferTarget;
use crate::task::Task;

/// Offers changes to `text`, which was read as `instance`.
pub fn teach(text: &TypedText, instance: &Instance, task: &Task, builder: &mut LessonBuilder) {
    let graph = &instance.graph;
    let view = GraphView::show(instance, builder);
    let picked = graph.vertex_named(&task.settings.picked);

    // A first click picks a vertex. A second lets it go, or changes its edge to another.
    for (vertex, part) in view.clickable_vertices() {
        match picked {
            None => offer(builder, "", Setting::Picked, &graph.names[vertex], Some(part)),
            Some(first) if first == vertex => offer(builder, "", Setting::Picked, "", Some(part)),
            Some(first) => {
                let body = with_edge_toggled(text, graph, [first, vertex]);
                offer(builder, "", OfferTarget::Body, body, Some(part));
            }
        }
    }
    let with_new_vertex = format!("{}\n{}", text.typed_body(), free_name(graph));
    offer(builder, "Add a vertex", OfferTarget::Body, with_new_vertex, None);
    offer_mode(builder, "Done", LabMode::Check, task);

    if let Some(vertex) = picked {
        builder.mark(view.network.vertices([vertex]), Tone::Lit);
        builder.conclude(prose!(
            "Click another vertex to join it to {}, or to take their edge away.",
            vertex_name(graph, vertex)
        ));
    } else if graph.vertex_count() > 0 && !view.network.is_drawn() {
        builder.conclude("This graph is too large to draw, so it is edited as text.");
    } else {
        builder.conclude(
            "Click two vertices to join them, or to take their edge away. Names, weights and k are \
             edited in the text.",
        );
    }
}

/// Returns the first of a, b, c and so on that no vertex is called.
fn free_name(graph: &Graph) -> String {
    let mut names = (0..).map(|index| Names::letter(index).to_lowercase());
    names.find(|name| graph.vertex_named(name).is_none()).unwrap_or_default()
}
