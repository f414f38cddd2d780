//! The pragmas that set a file's extensions.

use super::Lexer;
use crate::source::Diagnostic;
use crate::syntax::{Extension, Extensions, UnknownExtension};

type Setter = fn(&mut Extensions, &str) -> Result<(), UnknownExtension>;

impl Lexer<'_> {
    /// Reads the comment that was just lexed, if it is a pragma that matters.
    pub(super) fn pragma(&mut self) {
        let comment = self.raw.slice();
        let Some(body) = comment.strip_prefix("{-#").and_then(|rest| rest.strip_suffix("#-}")) else {
            return;
        };
        let (mut start, mut setter) = (self.raw.span().start + "{-#".len(), None::<Setter>);
        let is_in_header = self.lexed.tokens.is_empty();
        for word in body.split([' ', '\t', '\n', ',']) {
            let span = self.span(start..start + word.len());
            start += word.len() + 1;
            let Some(set) = setter.filter(|_| !word.is_empty()) else {
                match word.to_ascii_uppercase().as_str() {
                    "" => {}
                    "LANGUAGE" if is_in_header => setter = Some(Extensions::set),
                    "OPTIONS_GHC" | "OPTIONS" if is_in_header => setter = Some(Extensions::set_by_flag),
                    // chf always takes the most specific instance, so these only show that it is meant.
                    "OVERLAPPING" | "OVERLAPPABLE" | "OVERLAPS" | "INCOHERENT" => {
                        return self.lexed.pragmas.extensions.enable(Extension::OverlappingInstances);
                    }
                    _ => return,
                }
                continue;
            };
            let pragmas = &mut self.lexed.pragmas;
            let before = pragmas.extensions;
            if set(&mut pragmas.extensions, word).is_err() {
                let warning = Diagnostic::warning(format!("`{word}` is not an extension of GHC 9.0"));
                pragmas.warnings.push(warning.label(span, "it is ignored"));
            }
            let newly_refused = pragmas.extensions.refused().filter(|&it| !before.has(it));
            self.lexed.refused.extend(newly_refused.map(|extension| (extension, span)));
        }
    }

    /// Notes that GHC reads the current lexeme only with this extension.
    pub(super) fn need(&mut self, extension: Extension) {
        let span = self.span(self.raw.span());
        self.lexed.pragmas.need(extension, span);
    }
}
