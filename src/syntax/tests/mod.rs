mod errors;
mod print;
mod round_trip;

use super::*;

fn parse(text: &str, dialect: Dialect) -> Result<Module, Vec<Diagnostic>> {
    parse_module(FileId::default(), text, dialect)
}

/// Each case is a source, and its tree as the printer writes it.
#[track_caller]
fn check(dialect: Dialect, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let printed = parse(text, dialect).map(|module| print::module(&module));
        assert_eq!(printed.as_deref(), Ok(*expected), "{text}");
    }
}

#[test]
fn lexemes() {
    check(
        Dialect::Haskell,
        &[
            ("x = [0x1F, 0o17, 0b101, 1_000, 1.5e-3, 2E2]", "x = [31, 15, 5, 1000, 15e-4, 2e2]"),
            ("x = [1..2]", "x = [1 .. 2]"),
            (r#"x = "\n\SOH\SO\&H\^A\x41\o101\DEL\   \z""#, r#"x = "\10\1\14H\1AA\127z""#),
            (r#"x = ['\'', '"', '\55296', 'λ']"#, r"x = ['\39', '\34', '\55296', '\955']"),
            ("x = a --> b -- c\n {- d {- e -} -} |-- f", "x = a --> b |-- f"),
            ("x = A.B.c A.D . e A.. f.g `A.h` i", "x = A.B.c A.D . e A.. f . g `A.h` i"),
            ("été ∘ λ = letrec Été", "(∘) été λ = letrec Été"),
            ("{-# INLINE f #-}\nf !x ~y z@_ = a ! b!c", "f (!x) (~y) z@_ = a ! b ! c"),
            ("a ! b = read @Int", "(!) a b = read @Int"),
            ("{-# LANGUAGE UnicodeSyntax #-}\nf ∷ ∀ a. a → a", "f :: forall a . (a -> a)"),
        ],
    );
}

#[test]
fn layout() {
    check(
        Dialect::Haskell,
        &[
            ("", ""),
            ("x = let a = 1; b = 2 in a", "x = let { a = 1; b = 2 } in a"),
            (
                "x = (case a of B -> 1, [y | let y = 1, z])",
                "x = (case a of { B -> 1 }, [y | let { y = 1 }, z])",
            ),
            ("x = do\n\ta\n        b\n  \t  c", "x = do { a; b c }"),
            ("x = do\n  if a\n  then b\n  else c\n  d", "x = do { if a then b else c; d }"),
            ("x = do { if a; then b; else c }", "x = do { if a then b else c }"),
            ("x = do\n  a\n  where a = b\n        b = c", "x = do { a } where { a = b; b = c }"),
            ("x = do\n  a\n  `catch` h", "x = do { a } `catch` h"),
            ("x = do\n  f $ do\n  a\n  b", "x = do { f $ do { a; b } }"),
            ("x = a where\ny = b", "x = a; y = b"),
            ("x = do\n  let a = R {\n  b = 1 }\n  a", "x = do { let { a = R { b = 1 } }; a }"),
            (
                "x = if | a -> if | b -> 1\n                 | c -> 2\n       | d -> 3",
                "x = if | a -> if | b -> 1 | c -> 2 | d -> 3",
            ),
            ("module M where {\nx = 1\n;\ny = 2 }", "module M where x = 1; y = 2"),
            ("  x = 1\n  y = 2", "x = 1; y = 2"),
        ],
    );
}

#[test]
fn declarations() {
    check(
        Dialect::Haskell,
        &[
            ("(f . g) x = 1", "(.) f g x = 1"),
            ("x:xs +++ Just y = 1", "(+++) (x : xs) (Just y) = 1"),
            ("a - b = 1; x : xs = 2; !y = 3", "(-) a b = 1; (x : xs) = 2; (!y) = 3"),
            ("f (-1) | Just y <- x, y > 0 = 1", "f (-1) | (Just y) <- x, y > 0 = 1"),
            (
                "x = do { n :: Int <- a; (subtract 1, (- 1), (,1)) }",
                "x = do { (n :: Int) <- a; (subtract 1, (- 1), (, 1)) }",
            ),
            ("infixl 6 +, `f`; infix <>", "infixl 6 +, `f`; infix 9 <>"),
            (
                "a, (+) :: Eq a => Ord b => (forall c. c) -> [a]",
                "a, (+) :: ((Eq a), (Ord b)) => ((forall c . c) -> [a])",
            ),
            (
                "data T (f :: * -> *) = A !Int | f a :+ B | C { x, y :: !a } deriving (Eq, Ord)",
                "data T f = A !Int | (f a) :+ B | C { x :: !a, y :: !a } deriving (Eq) deriving (Ord)",
            ),
            ("data E = forall a. Show a => E a", "data E = forall a . ((Show a)) => E a"),
            ("newtype N = N Int deriving newtype Num", "newtype N = N Int deriving newtype (Num)"),
            (
                "class M m => S s m | m -> s where\n  get :: m s",
                "class ((M m)) => S s m | m -> s where { get :: (m s) }",
            ),
            (
                "instance F ((->) r); deriving instance F ((,) a)",
                "instance F ((->) r); deriving instance F ((,) a)",
            ),
            (
                "module A.B (module C, T(..), (+),) where\nimport D.E qualified as F hiding (U(V, w))",
                "module A.B (module C, T(..), (+)) where import qualified D.E as F hiding (U(V, w))",
            ),
            ("{-# LANGUAGE BlockArguments #-}\nx = when a do b", "x = when a do { b }"),
        ],
    );
}

#[test]
fn the_syntax_of_extensions() {
    for (extension, text, expected) in [
        ("MagicHash", "x = f# 1# -2## 'a'# M.g## (-) 1.5#", "x = f# 1# -2## 'a'# M.g## (-) 15e-1#"),
        (
            "UnboxedTuples",
            "f (# a, b #) = ((# a #), (# #), (#,#), (#>))",
            "f ((#,#) a b) = ((#_#) a, (##), (#,#), (#>))",
        ),
        ("NegativeLiterals", "x = f -1 (a-1) (a - 1) -0.0", "x = f -1 (a - 1) (a - 1) (- 0e-1)"),
        ("StrictData", "data T = T a ~b; newtype N = N a", "data T = T !a b; newtype N = N a"),
        ("RecursiveDo", "x = do\n  rec a <- b\n      b\n  mdo a", "x = do { rec { a <- b; b }; mdo { a } }"),
        ("DataKinds", "x :: T '[a, 'B] '(a, 1); x = 'A'", "x :: (T (a ': 'B ': '[]) ('(,) a 1)); x = 'A'"),
        ("ImplicitParams", "f :: (?x :: Int) => a; f = ?x ? a?b", "f :: ((?x :: Int)) => a; f = ?x ? a ? b"),
        (
            "GADTs",
            "data T :: * -> * where\n  A, B :: !a -> T a\n  deriving Eq",
            "data T :: * -> * where { A :: !a -> (T a); B :: !a -> (T a) } deriving (Eq)",
        ),
        (
            "TypeOperators",
            "data (f :+: g) a; class a ~ b => a <= b",
            "data (:+:) f g a; class ((a ~ b)) => (<=) a b",
        ),
        (
            "TypeFamilies",
            "class C a where { type F a :: *; type F a = a; data D a }",
            "class C a where { type family F a; type instance F a = a; data family D a }",
        ),
        (
            "TypeFamilies",
            "instance C T where { type F T = a; data D T = D }",
            "instance C T where { type instance F T = a; data instance D T = D }",
        ),
        ("RankNTypes", "x :: forall {k} (a :: TYPE r). T @k a", "x :: forall a k . (T a)"),
        ("CApiFFI", "foreign import capi unsafe \"sin\" safe :: a", "foreign import ccall safe :: a"),
        (
            "PatternSynonyms",
            "module M (pattern P, T(.., P), type (+)) where",
            "module M (P, T(.., P), (+)()) where ",
        ),
    ] {
        check(Dialect::Haskell, &[(&format!("{{-# LANGUAGE {extension} #-}}\n{text}"), expected)]);
    }
}

#[test]
fn the_papers_spelling() {
    check(
        Dialect::Chf,
        &[
            (
                "letrec x = 1, y = 2\nin λa b.λc → \\d.\\e -> x",
                "let { x = 1; y = 2 } in \\ a b -> \\ c -> \\ d -> \\ e -> x",
            ),
            (
                "letrec x = case a of B → 1,\n  y = 2\n  , z = 3 in x",
                "let { x = case a of { B -> 1 }; y = 2; z = 3 } in x",
            ),
            ("import Data.List\nsort\n[1] :: [Int]", "import Data.List; sort [1] :: [Int]"),
            ("x :: Int", "x :: Int"),
            ("x :: Int\nx = λy.f . g", "x :: Int; x = \\ y -> f . g"),
        ],
    );
}

#[test]
fn adjacent_clauses_make_one_function() {
    let parsed = parse_declarations(
        FileId::default(),
        "?\nf 0 = 1\nf n = n\nx = 1\nx = 2\n?",
        2..30,
        Default::default(),
    )
    .unwrap();
    let spans: Vec<_> = parsed.iter().map(|declaration| declaration.span.range()).collect();
    assert_eq!(spans, [2..17, 18..23, 24..29]);
}

#[test]
fn prompts() {
    let cases = [
        (" -- nothing", "empty"),
        ("import Data.List", "imports"),
        ("f x = x", "declarations"),
        ("data T = T", "declarations"),
        ("f x", "f x"),
        ("x <- a", "x <- a"),
        ("let x = 1", "let { x = 1 }"),
        ("f (x,", "unfinished"),
        ("do", "unfinished"),
        ("f x =", "unfinished"),
        ("{- a", "unfinished"),
        ("f x)", "wrong"),
    ];
    for (text, expected) in cases {
        let found = match parse_prompt(FileId::default(), text) {
            Ok(Prompt::Empty) => "empty".into(),
            Ok(Prompt::Imports(_)) => "imports".into(),
            Ok(Prompt::Declarations(_)) => "declarations".into(),
            Ok(Prompt::Statement(statement)) => print::statement(&statement),
            Err(PromptError { is_unfinished: true, .. }) => "unfinished".into(),
            Err(_) => "wrong".into(),
        };
        assert_eq!(found, expected, "{text}");
    }
}

#[test]
fn highlighting_covers_comments_and_faults() {
    use TokenClass::*;
    let classes: Vec<_> = highlight("if X {-c-} + 1 'a' (x \"").into_iter().map(|(_, class)| class).collect();
    assert_eq!(
        classes,
        [Keyword, Constructor, Comment, Operator, Number, Text, Punctuation, Variable, Invalid]
    );
}

#[test]
fn an_outline_indexes_values_and_instances() {
    let text = "module M where\nimport N\n-- c\nf, (<+>) :: a\nf = 1\n\na <+> b =\n  2\ndata T = T\n\
                instance C a => D s (M.Map k a) where\n  m = 1\nderiving instance C [a]\ninstance C (a, b)\n\
                instance C (a -> b)\ninstance C ((,) a)\ninstance C ()\ninstance C a\n";
    let outline = outline(FileId::default(), text).unwrap();
    assert_eq!(print::module(&outline.header), "module M where import N; data T = T");
    let [(names, range)] = &outline.values[..] else { panic!("{:?}", outline.values) };
    assert_eq!(format!("{names:?}"), r#"["f", "<+>"]"#);
    assert_eq!(&text[range.clone()], "f, (<+>) :: a\nf = 1\n\na <+> b =\n  2\n");
    let heads = outline
        .instances
        .iter()
        .map(|(class, head, _)| format!("{class} {}", head.map_or("_", |it| it.as_str())));
    assert_eq!(heads.collect::<Vec<_>>(), ["D Map", "C []", "C (,)", "C ->", "C (,)", "C ()", "C _"]);
}

#[test]
fn nesting_is_limited_but_length_is_not() {
    let run = || {
        let nested =
            |open: &str, close: &str, depth| format!("x = {}1{}", open.repeat(depth), close.repeat(depth));
        for (open, close) in [("(", ")"), ("[", "]"), ("\\a -> ", ""), ("(let a = ", " in a)"), ("do {", "}")]
        {
            assert!(parse(&nested(open, close, 1000), Dialect::Haskell).is_ok(), "{open}");
            let errors = parse(&nested(open, close, 100_000), Dialect::Haskell).unwrap_err();
            assert!(errors[0].message.contains("nested"), "{open}");
        }
        for (start, item, end) in
            [("x = [", "1, ", "1]"), ("x = ", "1 + ", "1"), ("x = do\n", " a <- b\n", " a")]
        {
            assert!(parse(&format!("{start}{}{end}", item.repeat(100_000)), Dialect::Chf).is_ok(), "{item}");
        }
    };
    std::thread::Builder::new().stack_size(256 << 20).spawn(run).unwrap().join().unwrap();
}

#[test]
fn the_outline_of_each_library_file_agrees_with_a_full_parse() {
    for &(path, text) in crate::source::LIBRARY_FILES.iter().filter(|(path, _)| path.ends_with(".hs")) {
        let text = crate::cpp::library_source(path, text, &mut Default::default()).unwrap().1;
        let file = FileId::default();
        let whole = parse(text, Dialect::Haskell).unwrap_or_else(|errors| panic!("{path:?}: {errors:?}"));
        let super::outline::Outline { mut header, values, classes, instances } = outline(file, text).unwrap();
        let ast::ModuleBody::Declarations(declarations) = &mut header.body else { panic!("{path:?}") };
        for (names, range) in values {
            for declaration in parse_declarations(file, text, range, header.pragmas.extensions).unwrap() {
                if let ast::DeclarationKind::Function(defined, _) = &declaration.kind {
                    assert!(names.contains(&defined.name), "{path:?}: {} has no signature", defined.name);
                }
                declarations.push(declaration);
            }
        }
        for (methods, range) in classes {
            declarations.retain(|head| head.span.start as usize != range.start);
            let whole = parse_declarations(file, text, range, header.pragmas.extensions).unwrap().remove(0);
            let ast::DeclarationKind::Class(class) = &whole.kind else { panic!("{path:?}") };
            let signed = class.body.iter().flat_map(|member| match &member.kind {
                ast::DeclarationKind::Signature(names, _) => &names[..],
                _ => &[],
            });
            assert_eq!(signed.map(|name| name.name).collect::<Vec<_>>(), methods, "{path:?}");
            declarations.push(whole);
        }
        for (_, _, range) in instances {
            declarations.extend(parse_declarations(file, text, range, header.pragmas.extensions).unwrap());
        }
        declarations.sort_by_key(|declaration| declaration.span);
        assert_eq!(print::module(&header), print::module(&whole), "{path:?}");
    }
}
