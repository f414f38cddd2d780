//! A compiler that is given one line after another.

use super::*;
use crate::syntax::Prompt;

struct Session {
    compiler: Compiler,
    sources: Sources,
}

impl Session {
    fn new() -> Session {
        let mut sources = Sources::default();
        Session { compiler: Compiler::new(Dialect::Chf, &mut sources), sources }
    }

    /// The signatures of what a line defines, or the message of its first error.
    fn enter(&mut self, line: &str) -> String {
        let Session { compiler, sources } = self;
        let file = sources.add("<prompt>", line.to_string(), Origin::User);
        let (imports, body) = match crate::syntax::parse_prompt(file, line).unwrap() {
            Prompt::Imports(imports) => (imports, ast::ModuleBody::Declarations(vec![])),
            Prompt::Declarations(declarations) => (vec![], ast::ModuleBody::Declarations(declarations)),
            Prompt::Statement(ast::Statement::Expression(it)) => (vec![], ast::ModuleBody::Expression(it)),
            other => panic!("{other:?}"),
        };
        let is_expression = matches!(body, ast::ModuleBody::Expression(_));
        let answer = compiler.add_line(imports, body, sources).and_then(|added| {
            if is_expression {
                compiler.entry(added.module, sources)?;
            }
            Ok(compiler.signatures(added.module))
        });
        assert_eq!(crate::core::check(compiler.program()), Ok(()));
        answer.unwrap_or_else(|errors| errors[0].message.clone()).trim_end().into()
    }
}

#[test]
fn later_lines_see_and_hide_earlier_ones() {
    let mut session = Session::new();
    assert_eq!(session.enter("double = \\x -> x + x"), "double :: Num a => a -> a");
    assert_eq!(session.enter("(double 1, double 0.5)"), "it :: (Integer, Double)");
    assert_eq!(session.enter("double = \"twice\""), "double :: String");
    session.enter("import Data.Char");
    assert_eq!(session.enter("map ord double"), "it :: [Int]");
    assert_eq!(session.enter("map = ord"), "map :: Char -> Int");
    assert_eq!(session.enter("print (map 'a')"), "main :: IO ()");
}

#[test]
fn a_line_that_fails_leaves_nothing_behind() {
    let mut session = Session::new();
    session.enter("data T = T");
    assert_eq!(session.enter("instance Show T where show _ = 'a'"), "expected `String`, but found `Char`");
    assert_eq!(session.enter("T"), "there is no instance `Show T`");
    session.enter("instance Show T where show _ = \"T\"");
    assert_eq!(session.enter("x = not 'a'"), "expected `Bool`, but found `Char`");
    assert_eq!(session.enter("x"), "`x` is not in scope");

    let globals = session.compiler.program().globals.len();
    assert!(session.enter("print T >> error \"a\" >> (id $! print T)").contains("`seq`"));
    assert_eq!(session.compiler.program().globals.len(), globals);
    assert_eq!(session.enter("print T >> error \"a\""), "main :: IO ()");
}

#[test]
fn a_match_gains_an_arm_when_a_later_line_packs_a_new_type() {
    let mut session = Session::new();
    session.enter("data Some = forall a. Show a => Some a");
    session.enter("shown (Some x) = show x");
    let mut arms_after = |line| {
        session.enter(line);
        let program = session.compiler.program();
        let (_, shown) =
            program.globals.iter().find(|(var, _)| program.variable(**var).name.as_str() == "shown").unwrap();
        let crate::core::Expr::Lambda(_, body) = shown else { panic!() };
        let crate::core::Expr::Case(_, alternatives) = &**body else { panic!() };
        alternatives.arms.len()
    };
    assert_eq!(arms_after("shown (Some True)"), 1);
    assert_eq!(arms_after("shown (Some 'a')"), 2);
}

#[test]
fn the_prompt_shares_the_values_of_a_loaded_file() {
    let mut session = Session::new();
    let Session { compiler, sources } = &mut session;
    let file = input("loaded.hs", "import Data.Char\nletter = chr 97\nsame x = x");
    let module = compiler.add_file(file, false, sources).ok().unwrap().module;
    compiler.open_prompt(Some(module), sources);
    let values = compiler.monomorphic_values(module);
    let letter = compiler.specialise(&values, sources).unwrap();

    assert_eq!(session.enter("same (ord letter)"), "it :: Int");
    let program = session.compiler.program();
    let copies =
        program.globals.keys().copied().filter(|&var| program.variable(var).name.as_str() == "letter");
    assert_eq!(copies.collect::<Vec<_>>(), letter);
}

#[test]
fn a_gadt_is_described_as_it_was_written() {
    let mut session = Session::new();
    session.enter("data T a where { I :: Int -> T Int; P :: Show b => T a -> b -> T (a, b) }");
    let described = session.compiler.browse(None, &mut session.sources).ok().unwrap();
    assert_eq!(described, "data T a where\n  I :: Int -> T Int\n  P :: Show b => T a -> b -> T (a, b)\n");
}
