use super::*;
use crate::source::Archive;

/// The text may include itself as `self.h`.
fn run(text: &str) -> (Result<FileId, Diagnostic>, Sources) {
    let files = [("self.h".to_owned(), text.into()), ("two.h".to_owned(), "one\ntwo".into())].into();
    let place = Place::Packed(Rc::new(Archive { name: "test".to_owned(), files }), "main".to_owned());
    let mut sources = Sources::default();
    let file = sources.add("main", text.to_owned(), Origin::User);
    let versions = &mut |_: &str| PackageVersion::NotADependency;
    let made = preprocess(file, Some(&place), &Settings::default(), versions, &mut sources);
    (made.map(|made| made.file), sources)
}

/// Each expected line is what GCC 12 gave in traditional mode.
#[test]
fn text_is_expanded_as_in_traditional_mode() {
    let definitions =
        "#define A 1\n#define F(x,y) [x|y] 'x' #x\n#define G F\n#define ID(x) x\n#define S(x) \"x\"\n";
    for (text, expected) in [
        ("A \"A\" 'A' A_ 1A 0xA A.A -- A", "1 \"A\" 'A' A_ 11 0xA 1.1 -- 1"),
        ("f' A f' A \"a\\\"A\" A", "f' A f' 1 \"a\\\"A\" 1"),
        ("F(a , (b,c)) G(1,2) F end", "[a | (b,c)] 'a ' #a  [1|2] '1' #1 F end"),
        ("F /* c */\n (\"a,b\",\n A)", "[\"a,b\"|  1] '\"a,b\"' #\"a,b\""),
        ("a/**/b A/**/B a /* x\n */ b // A", "ab 1B a  b // 1"),
        ("\"abc\\\n \\def\" a \\  \n b", "\"abc \\def\" a  b"),
        ("ID(A)B ID(ID)(3) ID(ID(ID(4))) S(a\"b\"c) S(A)", "1B 3 4 \"a\\\"b\\\"c\" \"A\""),
        ("#-}\n#foo A\n  #define B 2\n#\n#pragma x\nB", "#-}\n#foo 1\n  #define B 2\nB"),
    ] {
        let (file, sources) = run(&format!("{definitions}{text}"));
        assert_eq!(sources.file(file.unwrap()).text.trim_end(), expected);
    }
}

#[test]
fn each_word_leads_back_to_where_it_was_written() {
    let (file, sources) = run("#define M(x) made x\n/*\n*/ a \\\nb M(\nc) d\n#include \"two.h\"\ne");
    let file = file.unwrap();
    let place = |word: &str| {
        let start = sources.file(file).text.rfind(word).unwrap() as u32;
        let span = Span { file, start, end: start + word.len() as u32 };
        (sources.file_name(span), sources.position(span).line, sources.text(sources.original(span)))
    };
    assert_eq!(place("b"), ("main", 4, "b"));
    assert_eq!(place("made"), ("main", 4, "M(\nc)"));
    assert_eq!(place("d"), ("main", 5, "d"));
    assert_eq!(place("two"), ("test/two.h", 2, "two"));
    assert_eq!(place("e"), ("main", 7, "e"));
}

#[test]
fn faults_and_limits_are_named_with_their_line() {
    let doubling = format!("#define D(x) x x\n{}{}{}", "D(".repeat(30), "y".repeat(1 << 16), ")".repeat(30));
    for (text, line, cause) in [
        ("\n#if 1\n", 2, "no `#endif`"),
        ("#endif", 1, "has no `#if`"),
        ("#if 1\n#else\n#elif 1\n#endif", 3, "after the `#else`"),
        ("#if\n#endif", 1, "is empty"),
        ("#if 1 +\n#endif", 1, "not an integer expression"),
        ("#if 1 % 0\n#endif", 1, "divides by zero"),
        ("#if (MIN_VERSION_x(1,2,3))\n#endif", 1, "`MIN_VERSION_x` is not defined"),
        ("#if defined(\n#endif", 1, "`defined` needs"),
        ("#ifdef\n#endif", 1, "needs the name"),
        ("#define 1", 1, "needs a name"),
        ("#define F(a, a)", 1, "same name"),
        ("#define F(a) a\nF(1, 2)", 2, "takes 1 argument, but is given 2"),
        ("#define F(a) a\nF(x')", 2, "never closed"),
        ("#define F(a) a\nF(\n#if 1\n)", 2, "among the arguments"),
        ("#define R x R\n\nR", 3, "expands to itself"),
        (&format!("#if {}1{}\n#endif", "(".repeat(1001), ")".repeat(1001)), 1, "1,000 levels deep"),
        (&format!("#if {}1\n#endif", "0?0:".repeat(1001)), 1, "1,000 levels deep"),
        ("#define F(x) F(x)\nF(1)", 2, "more than 200 deep"),
        ("-- src/*.hs", 1, "`/*` is never closed"),
        ("#error too old", 1, "#error too old"),
        ("#include \"../two.h\"", 1, "cannot be found"),
        ("#include \"self.h\"", 1, "more than 200 deep"),
        (&doubling, 2, "more than 16 MiB"),
    ] {
        let (result, sources) = run(text);
        let error = result.unwrap_err();
        assert!(error.message.contains(cause), "{cause}: {error:?}");
        assert_eq!(sources.position(error.labels[0].span).line, line, "{cause}");
    }
}
