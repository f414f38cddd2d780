//! GHC's language extensions, and which of them are on in a module.

use Extension::*;

macro_rules! extensions {
    ($($name:ident)*) => {
        /// The extensions that chf asks about.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[expect(clippy::upper_case_acronyms, reason = "they are spelt as GHC spells them")]
        pub enum Extension { $($name,)* }

        impl Extension {
            pub const ALL: &[Extension] = &[$($name,)*];

            pub fn name(self) -> &'static str {
                match self { $($name => stringify!($name),)* }
            }
        }
    };
}

extensions! {
    AllowAmbiguousTypes ApplicativeDo Arrows BangPatterns BinaryLiterals BlockArguments CPP
    ConstrainedClassMethods ConstraintKinds DataKinds DatatypeContexts DefaultSignatures DeriveAnyClass
    DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric DeriveTraversable DerivingStrategies
    DerivingVia DisambiguateRecordFields DoAndIfThenElse DuplicateRecordFields EmptyCase EmptyDataDecls
    EmptyDataDeriving ExistentialQuantification ExplicitForAll ExplicitNamespaces ExtendedDefaultRules
    FlexibleContexts FlexibleInstances ForeignFunctionInterface FunctionalDependencies GADTSyntax GADTs
    GeneralizedNewtypeDeriving ImplicitParams ImplicitPrelude ImportQualifiedPost ImpredicativeTypes
    IncoherentInstances InstanceSigs KindSignatures LambdaCase LexicalNegation LiberalTypeSynonyms LinearTypes
    MagicHash MonadComprehensions MonoLocalBinds MonomorphismRestriction MultiParamTypeClasses MultiWayIf
    NamedFieldPuns NegativeLiterals NondecreasingIndentation NullaryTypeClasses NumDecimals NumericUnderscores
    OverlappingInstances OverloadedLabels OverloadedLists OverloadedRecordDot OverloadedStrings PackageImports
    ParallelListComp PatternSynonyms PolyKinds PostfixOperators QuantifiedConstraints QuasiQuotes RankNTypes
    RebindableSyntax RecordWildCards RecursiveDo RoleAnnotations ScopedTypeVariables StandaloneDeriving
    StandaloneKindSignatures Strict StrictData TemplateHaskell TemplateHaskellQuotes TransformListComp
    TupleSections TypeApplications TypeFamilies TypeFamilyDependencies TypeInType TypeOperators
    TypeSynonymInstances UnboxedSums UnboxedTuples UndecidableInstances UnicodeSyntax ViewPatterns
}

/// Known to GHC, but they change nothing in a program that chf accepts.
const INERT: &str = "AlternativeLayoutRule AlternativeLayoutRuleTransitional CApiFFI CUSKs DeriveLift \
    FieldSelectors GHCForeignImportPrim HexFloatLiterals InterruptibleFFI JavaScriptFFI MonadFailDesugaring \
    MonoPatBinds NPlusKPatterns NamedWildCards ParallelArrays PartialTypeSignatures PatternGuards QualifiedDo \
    RelaxedLayout RelaxedPolyRec Safe StarIsType StaticPointers TraditionalRecordSyntax Trustworthy \
    UndecidableSuperClasses UnliftedFFITypes UnliftedNewtypes Unsafe";

const OTHER_SPELLINGS: &[(&str, Extension)] = &[
    ("AutoDeriveTypeable", DeriveDataTypeable),
    ("DoRec", RecursiveDo),
    ("GeneralisedNewtypeDeriving", GeneralizedNewtypeDeriving),
    ("PatternSignatures", ScopedTypeVariables),
    ("PolymorphicComponents", RankNTypes),
    ("Rank2Types", RankNTypes),
    ("RecordPuns", NamedFieldPuns),
];

/// They change the meaning of text that would be accepted without them, or would give puzzling errors.
#[rustfmt::skip]
const REFUSED: &[Extension] = &[
    ApplicativeDo, Arrows, LexicalNegation, LinearTypes, MonadComprehensions, NumDecimals,
    OverloadedLabels, OverloadedLists, OverloadedRecordDot, QuasiQuotes, RebindableSyntax, TemplateHaskell,
    TemplateHaskellQuotes, TransformListComp, UnboxedSums,
    
];

#[rustfmt::skip]
const GHC2021: &[Extension] = &[
    BangPatterns, BinaryLiterals, ConstrainedClassMethods, ConstraintKinds, DeriveDataTypeable, DeriveFoldable,
    DeriveFunctor, DeriveGeneric, DeriveTraversable, EmptyCase, EmptyDataDeriving, ExistentialQuantification,
    ExplicitForAll, ExplicitNamespaces, FlexibleContexts, FlexibleInstances, GADTSyntax,
    GeneralizedNewtypeDeriving, ImportQualifiedPost, InstanceSigs, KindSignatures, MultiParamTypeClasses,
    NamedFieldPuns, NumericUnderscores, PolyKinds, PostfixOperators, RankNTypes, ScopedTypeVariables,
    StandaloneDeriving, StandaloneKindSignatures, TupleSections, TypeApplications, TypeOperators,
    TypeSynonymInstances,
];

/// What `-fglasgow-exts` turns on.
#[rustfmt::skip]
const GLASGOW: &[Extension] = &[
    ConstrainedClassMethods, DeriveDataTypeable, DeriveGeneric, DeriveTraversable, EmptyDataDecls,
    ExistentialQuantification, FlexibleContexts, FlexibleInstances, ForeignFunctionInterface,
    FunctionalDependencies, GeneralizedNewtypeDeriving, ImplicitParams, KindSignatures, LiberalTypeSynonyms,
    MagicHash, ParallelListComp, PostfixOperators, RankNTypes, RecursiveDo, ScopedTypeVariables,
    StandaloneDeriving, TypeOperators, UnboxedTuples, UnicodeSyntax,
];

impl Extension {
    pub fn implied(self) -> &'static [Extension] {
        match self {
            ExistentialQuantification | LiberalTypeSynonyms | QuantifiedConstraints => &[ExplicitForAll],
            RankNTypes | ScopedTypeVariables => &[ExplicitForAll],
            DeriveTraversable => &[DeriveFunctor, DeriveFoldable],
            DerivingVia => &[DerivingStrategies],
            DuplicateRecordFields | RecordWildCards => &[DisambiguateRecordFields],
            FlexibleInstances => &[TypeSynonymInstances],
            FunctionalDependencies => &[MultiParamTypeClasses],
            GADTs => &[GADTSyntax, MonoLocalBinds],
            ImpredicativeTypes => &[RankNTypes],
            MultiParamTypeClasses => &[ConstrainedClassMethods],
            PolyKinds => &[KindSignatures],
            Strict => &[StrictData],
            TypeFamilies => &[ExplicitNamespaces, KindSignatures, MonoLocalBinds],
            TypeFamilyDependencies => &[TypeFamilies],
            TypeInType => &[DataKinds, PolyKinds],
            TypeOperators => &[ExplicitNamespaces],
            _ => &[],
        }
    }

    /// Another extension under which GHC accepts all that chf asks this one for.
    fn stand_in(self) -> Option<Extension> {
        match self {
            ExistentialQuantification => Some(GADTs),

            NullaryTypeClasses => Some(MultiParamTypeClasses),
            OverlappingInstances => Some(IncoherentInstances),
            _ => None,
        }
    }

    fn bit(self) -> u128 {
        1 << self as u32
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Language {
    /// What GHC 9.0 reads when no language is named.
    #[default]
    Unstated,
    Haskell98,
    Haskell2010,
    Ghc2021,
}

impl Language {
    fn has(self, extension: Extension) -> bool {
        match extension {
            ImplicitPrelude | MonomorphismRestriction => true,
            DoAndIfThenElse | EmptyDataDecls | ForeignFunctionInterface => self != Language::Haskell98,
            DatatypeContexts => matches!(self, Language::Haskell98 | Language::Haskell2010),
            NondecreasingIndentation => matches!(self, Language::Unstated | Language::Haskell98),
            _ => self == Language::Ghc2021 && GHC2021.contains(&extension),
        }
    }
}

/// A language, and the extensions turned on or off beside it. Those win whichever is named first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extensions {
    language: Language,
    on: u128,
    off: u128,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownExtension;

impl Extensions {
    pub fn has(self, extension: Extension) -> bool {
        self.on & extension.bit() != 0 || (self.off & extension.bit() == 0 && self.language.has(extension))
    }

    /// Whether GHC accepts what the extension is for.
    pub fn allows(self, extension: Extension) -> bool {
        self.has(extension) || extension.stand_in().is_some_and(|other| self.has(other))
    }

    pub fn enable(&mut self, extension: Extension) {
        self.on |= extension.bit();
        extension.implied().iter().for_each(|&implied| self.enable(implied));
    }

    /// Obeys one word of a `LANGUAGE` pragma, of `-X` or of a package description.
    pub fn set(&mut self, word: &str) -> Result<(), UnknownExtension> {
        let named = |name: &str| {
            let other = OTHER_SPELLINGS.iter().find(|(spelling, _)| *spelling == name).map(|&(_, it)| it);
            other.or_else(|| Extension::ALL.iter().copied().find(|it| it.name() == name))
        };
        let negated = word.strip_prefix("No");
        match (word, named(word), negated.and_then(named)) {
            ("Haskell98", ..) => self.language = Language::Haskell98,
            ("Haskell2010", ..) => self.language = Language::Haskell2010,
            ("GHC2021", ..) => self.language = Language::Ghc2021,
            (_, Some(extension), _) => self.enable(extension),
            (_, _, Some(extension)) => {
                self.on &= !extension.bit();
                self.off |= extension.bit();
            }
            _ if INERT.split(' ').any(|name| name == negated.unwrap_or(word)) => {}
            _ => return Err(UnknownExtension),
        }
        Ok(())
    }

    /// Obeys one word of an `OPTIONS_GHC` pragma. Most say nothing about the language.
    pub fn set_by_flag(&mut self, flag: &str) -> Result<(), UnknownExtension> {
        match flag {
            "-cpp" => self.enable(CPP),
            "-fglasgow-exts" => GLASGOW.iter().for_each(|&extension| self.enable(extension)),
            _ => return flag.strip_prefix("-X").map_or(Ok(()), |word| self.set(word)),
        }
        Ok(())
    }

    /// Those that are on although chf lacks them.
    pub fn refused(self) -> impl Iterator<Item = Extension> {
        REFUSED.iter().copied().filter(move |&extension| self.has(extension))
    }
}
