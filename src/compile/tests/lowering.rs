//! The shape of the core that programs become.

use super::*;
use crate::core::{Expr, Pattern};

/// An expression in prefix notation, with a site as `callee/binder/subject@line`.
fn sketch(expression: &Expr, program: &Program, sources: &Sources) -> String {
    let go = |expression| sketch(expression, program, sources);
    let all = |expressions: &[Expr]| {
        expressions.iter().map(|it| format!(" {}", sketch(it, program, sources))).collect::<String>()
    };
    let name = |var: &Var| program.variable(*var).name.to_string();
    let constructor = |it: &crate::core::ConstructorRef| {
        program.types.data_type(it.data).constructors[it.tag as usize].name
    };
    let site = |id| {
        let site = program.site(id);
        let names =
            [Some(site.callee), site.binder, site.subjects[0]].map(|name| name.map_or("", |it| it.as_str()));
        format!("<{}@{}>", names.join("/"), sources.position(site.span).line)
    };
    match expression.unmarked() {
        Expr::Var(var) => name(var),
        Expr::Lambda(var, body) => format!("\\{}. {}", name(var), go(body)),
        Expr::Apply(function, argument) => format!("({} {})", go(function), go(argument)),
        Expr::Construct(it, fields) if fields.is_empty() => constructor(it).to_string(),
        Expr::Construct(it, fields) => format!("({}{})", constructor(it), all(fields)),
        Expr::Seq(first, second) => format!("(seq {} {})", go(first), go(second)),
        Expr::Letrec(bindings, body) => {
            let bindings: Vec<_> =
                bindings.iter().map(|(var, it)| format!("{} = {}", name(var), go(it))).collect();
            format!("letrec {} in {}", bindings.join(", "), go(body))
        }
        Expr::Case(scrutinee, alternatives) => {
            let arm = |(pattern, body): &(Pattern, Expr)| {
                let pattern = match pattern {
                    Pattern::Constructor(it, vars) => {
                        vars.iter().fold(constructor(it).to_string(), |text, var| text + " " + &name(var))
                    }
                    Pattern::Literal(literal) => format!("{literal:?}"),
                };
                format!("{pattern} -> {}", sketch(body, program, sources))
            };
            let default = alternatives.default.iter().map(|it| format!("_ -> {}", go(it)));
            let arms: Vec<_> = alternatives.arms.iter().map(arm).chain(default).collect();
            format!("case {} of {{ {} }}", go(scrutinee), arms.join("; "))
        }
        Expr::Literal(crate::core::Literal::String(..)) => "text".into(),
        Expr::Literal(literal) => format!("{literal:?}"),
        Expr::Operate(it, arguments) => {
            format!("({:?}{}{})", it.primitive, it.site.map(site).unwrap_or_default(), all(arguments))
        }
        Expr::At(id, action) => format!("{}{}", site(*id), go(action)),
    }
}

/// A line for each global, or for each with this name.
fn globals(file: &str, text: &str, only: Option<&str>) -> String {
    let (Compiled { program, .. }, sources) = compiled(file, text);
    let named = program.globals.iter().map(|(&var, body)| (program.variable(var).name, body));
    let wanted = named.filter(|(name, _)| only.is_none_or(|only| name.as_str() == only));
    wanted.map(|(name, body)| format!("{name} = {}\n", sketch(body, &program, &sources))).collect()
}

#[test]
fn the_papers_fragment_becomes_the_papers_terms() {
    let text = "letrec n = True in newMVar n >>= λm. future (takeMVar m) >>= λx.\n\
                case x of { True -> putMVar m (seq x False); False -> return () }";
    insta::assert_snapshot!(globals("paper.chf", text, None), @r"main = letrec n = True in (Bind (NewMVar<newMVar/m/n@1> n) \m. (Bind (Future<future/x/@1> (TakeMVar<takeMVar/x/m@1> m)) \x. case x of { True -> (PutMVar<putMVar//m@2> m (seq x False)); False -> (Return ()) }))");
}

#[test]
fn sites_name_what_the_user_wrote() {
    let text = "import Control.Concurrent\nworker = writeChan\nmain = do\n  jobs <- newChan\n  forkIO $ worker jobs 'a'\n  mapM_ takeMVar []";
    insta::assert_snapshot!(globals("sites.hs", text, Some("main")) + &globals("sites.hs", text, Some("worker")), @r"
    main = (Bind <newChan/jobs/@4>newChan \jobs. (Bind (Fork<forkIO//worker@5> ((worker jobs) Char(97))) \_. ((mapM_ \x. (TakeMVar<takeMVar//@6> x)) [])))
    worker = \x. \x. <writeChan//@2>((writeChan x) x)
    ");
}

#[test]
fn a_failure_carries_the_line_that_can_cause_it() {
    let text = "main = print (\n  head \"\",\n  head \"a\",\n  1 `div` (0 :: Int))";
    let all = globals("fails.hs", text, None);
    for site in ["Raise<head//@2>", "Raise<head//@3>", "Raise<div//@4>"] {
        assert!(all.contains(site), "{site} is not in\n{all}");
    }
}

#[test]
fn clauses_share_what_they_fall_through_to() {
    let text =
        "f :: [Int] -> Char -> Int\nf [0] _ = 1\nf _ 'a' = -2\nf _ _ = 3\nmain = f [] 'a' `seq` return ()";
    insta::assert_snapshot!(globals("clauses.hs", text, Some("f")), @r"f = \x. \x. letrec next = case x of { Char(97) -> Int(-2); _ -> Int(3) } in case x of { : x x -> case x of { Int(0) -> case x of { [] -> Int(1); _ -> next }; _ -> next }; _ -> next }");
}

#[test]
fn a_comprehension_builds_no_list_but_its_own() {
    let text =
        "f :: [[Int]] -> [Int]\nf xss = [x + 1 | xs <- xss, x <- xs, x < 3]\nmain = f [] `seq` return ()";
    insta::assert_snapshot!(globals("list.hs", text, Some("f")), @r"f = \xss. letrec walk = \items. case items of { [] -> []; : xs others -> letrec walk = \items. case items of { [] -> (walk others); : x others -> case (IntLess x Int(3)) of { True -> (: (IntAdd x Int(1)) (walk others)); False -> (walk others) } } in (walk xs) } in (walk xss)");
}

#[test]
fn templates_are_copied_for_each_type_and_newtypes_vanish() {
    let text = "newtype N = N Bool\nmain = let same x = x; unused y = y in return (same 'a', same (N True), same 'b')";
    insta::assert_snapshot!(globals("copies.hs", text, None), @r"main = letrec same = \x. x, same = \x. x in (Return ((,,) (same Char(97)) (same True) (same Char(98))))");
}

#[test]
fn hooks_are_present_only_where_they_can_be_needed() {
    let hooks = |text| {
        let hooks = compiled("hooks.hs", &format!("import Control.Exception\nmain = {text}")).0.program.hooks;
        (hooks.uncaught.is_some(), hooks.blocked_on_mvar.is_some())
    };
    assert_eq!(hooks("return ()"), (false, false));
    assert_eq!(hooks("error \"a\""), (true, false));
    assert_eq!(hooks("return () `finally` return ()"), (true, true));
}

#[test]
fn a_result_is_printed_only_in_chf_and_only_if_it_can_be() {
    let prints = |file, text| {
        let entry = compiled(file, text).0.entry;
        entry.main != entry.printing_main
    };
    assert!(prints("a.chf", "return 1") && prints("a.chf", "main = return []"));
    assert!(
        !prints("a.chf", "return ()")
            && !prints("a.chf", "return not")
            && !prints("a.chf", "forever (return 1)")
    );
    assert!(!prints("a.hs", "main = return 1"));
    insta::assert_snapshot!(globals("a.chf", "not True", Some("main")), @r"main = (print it)");
}

#[test]
fn signatures_show_what_was_inferred() {
    let text = "import Control.Exception\nmember x = any (\\y -> y < x || y == x)\nn = 2 ^ 3\n(a, b) = (1.5, \"b\")\n\
                x <+> y = fmap (x,) y\nmasked = mask\nmain = masked (\\restore -> restore (print n))";
    insta::assert_snapshot!(compiled("types.hs", text).0.signatures, @r"
    member :: (Foldable t, Ord a) => a -> t a -> Bool
    n :: Integer
    a :: Double
    b :: String
    (<+>) :: Functor f => a -> f b -> f (a, b)
    masked :: ((forall a. IO a -> IO a) -> IO a) -> IO a
    main :: IO ()
    ");
    let text = "when x = x\nnone = []\nnext = return 1\nmain = when (return ())";
    insta::assert_snapshot!(compiled("types.chf", text).0.signatures, @r"
    when :: IO () -> IO ()
    none :: [()]
    next :: IO Integer
    main :: IO ()
    ");
}

#[test]
fn pragmas_that_change_inference_are_honoured() {
    let text = "{-# LANGUAGE NoMonomorphismRestriction #-}\nplus = (+)\nmain = return ()";
    assert!(compiled("pragma.hs", text).0.signatures.starts_with("plus :: Num a => a -> a -> a"));
    assert!(
        compiled("default.hs", "default (Int)\nn = 1\nmain = return ()")
            .0
            .signatures
            .starts_with("n :: Int\n")
    );
    assert!(
        refusal("pragma.hs", "{-# LANGUAGE NoImplicitPrelude #-}\nmain = return ()")
            .contains("`return` is not in scope")
    );
}

#[test]
fn a_thread_is_named_only_by_the_users_own_names() {
    for (statement, binder_and_subject) in [
        ("t <- forkIO (worker m)", "t/worker"),
        ("forkIO (takeMVar m)", "/"),
        ("forkIO (forever (worker m))", "/worker"),
        ("forkIO $ forever $ worker m", "/worker"),
        ("forkIO (void $ forever $ worker m)", "/worker"),
        ("forkIO (forever $ takeMVar m)", "/"),
        ("ts <- forM [m] $ \\x -> forkIO (worker x)", "ts/worker"),
        ("ms <- forM [m] $ \\x -> do { _ <- forkIO (worker x); return x }", "/worker"),
        ("ms <- forM [m] $ \\x -> do { forkIO (worker x); return x }", "/worker"),
        ("ms <- forM [m] $ \\x -> forkIO (worker x) >> return x", "/worker"),
    ] {
        let text =
            format!("worker m = putMVar m ()\nmain = do {{ m <- newMVar (); {statement}; return () }}");
        let core = globals("main.chf", &text, Some("main"));
        assert!(core.contains(&format!("<forkIO/{binder_and_subject}@2>")), "{statement}: {core}");
    }
}
