//! Errors and warnings as plain data. `report` renders them.

use super::{Name, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// The first label is where the fault is; the others give context.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    /// The likely mend.
    pub help: Option<String>,
    /// See [`lack`](Self::lack).
    pub lacking: Option<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub message: String,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            labels: vec![],
            notes: vec![],
            help: None,
            lacking: None,
        }
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    pub fn label(mut self, span: Span, message: impl Into<String>) -> Self {
        self.labels.push(Label { span, message: message.into() });
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn lacking(mut self, lack: impl AsRef<str>) -> Self {
        self.lacking = Some(Name::new(lack.as_ref()));
        self
    }

    /// If the fault is a missing package or feature, a sentence that is the same wherever that is needed.
    pub fn lack(&self) -> Option<&str> {
        let mut sentences = std::iter::once(&self.message).chain(&self.notes).map(String::as_str);
        self.lacking.map(Name::as_str).or_else(|| sentences.find(|it| it.contains("chf does not support ")))
    }

    /// The warning for an error that GHC makes and chf lets pass.
    pub fn forgiven(self) -> Diagnostic {
        Diagnostic {
            severity: Severity::Warning,
            message: format!("GHC refuses this: {}", self.message),
            ..self
        }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
