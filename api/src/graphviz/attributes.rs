//! The graph's attributes, with what there is to say about them.

use std::cell::RefCell;
use std::ops::Deref;

use hexfdp_formats::{AttributeReader, Network};

use crate::report::Report;

/// An [`AttributeReader`] that also takes notes and warnings.
#[derive(Clone, Copy)]
pub(crate) struct GraphAttributes<'a> {
    reader: AttributeReader<'a, 'a>,
    /// Each with whether it is only a note.
    remarks: &'a RefCell<Vec<(String, bool)>>,
}

impl GraphAttributes<'_> {
    /// Lets `read` read the attributes of `network`, and then reports what there was to say.
    pub(crate) fn read<T>(
        network: &Network,
        report: &mut Report<'_>,
        read: impl FnOnce(GraphAttributes<'_>) -> T,
    ) -> T {
        let (ignored, remarks) = (RefCell::default(), RefCell::default());
        let reader = AttributeReader::new(network.graph_attributes()).reporting_to(&ignored);
        let result = read(GraphAttributes { reader, remarks: &remarks });
        report.warn_all(ignored.take());
        for (remark, is_note) in remarks.take() {
            if is_note { report.note(remark) } else { report.warn(remark) }
        }
        result
    }

    pub(crate) fn warn(self, warning: String) {
        self.remarks.borrow_mut().push((warning, false));
    }

    pub(crate) fn note(self, note: String) {
        self.remarks.borrow_mut().push((note, true));
    }

    /// Notes that the attribute has no effect, if it is set.
    pub(crate) fn note_unused(self, name: &str, reason: &str) {
        if self.text(name).is_some() {
            self.note(format!("{name} has no effect{reason}"));
        }
    }
}

impl<'a> Deref for GraphAttributes<'a> {
    type Target = AttributeReader<'a, 'a>;

    fn deref(&self) -> &Self::Target {
        &self.reader
    }
}
