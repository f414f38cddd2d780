//! Programs with the shapes that the optimiser and machine code treat specially: list pipelines, state monads, and
//! numbers near the edges of their representations, in loops, calls and strict fields.

use std::fmt;

use quickcheck::{Arbitrary, Gen};

use super::below;

#[derive(Clone)]
pub struct Loops(pub String);

impl fmt::Debug for Loops {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

const DEFINITIONS: &str = r#"import Data.Bits
import Data.List (foldl')
import Data.Word
newtype Counting a = Counting { runCounting :: Int -> Either Int (a, Int) }
data Mixed = Mixed !Int Integer !Word64 !Double
give x = Counting (\s -> Right (x, s))
andThen m k = Counting (\s -> case runCounting m s of { Left e -> Left e; Right (x, t) -> runCounting (k x) t })
step n = Counting (\s -> if s == n then Left s else Right (s, s + n))
each f xs = case xs of { [] -> give 0; x : rest -> f x `andThen` \y -> each f rest `andThen` \z -> give (y + z) }
down :: Int -> [Int]
down n = if n <= 0 then [] else n : down (n - 1)
twice, weigh :: [Int] -> Int
twice xs = case xs of { [] -> 1; x : rest -> twice rest + x * twice rest }
weigh xs = case xs of { [] -> 0; x : rest -> if even x then weigh rest else weigh rest * 3 - x }
bitsOf :: Double -> Int
bitsOf x = if x /= x then 1 else case decodeFloat x of (m, e) -> fromInteger m + e
"#;

impl Arbitrary for Loops {
    fn arbitrary(generator: &mut Gen) -> Self {
        let mut writer = Writer { generator, scope: Vec::new(), names: 0 };
        let mut lines: Vec<String> = Number::ALL.map(|ty| writer.numeric_loop(ty)).into();
        lines.extend([writer.nested_calls(), writer.nested_calls(), writer.records()]);
        lines.extend((0..5).map(|_| writer.consumer(2)));
        let lines: String = lines.iter().map(|line| format!("  print {line}\n")).collect();
        Loops(format!("{DEFINITIONS}main :: IO ()\nmain = do\n{lines}"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Number {
    Int,
    Integer,
    Word64,
    Double,
}

impl Number {
    const ALL: [Number; 4] = [Number::Int, Number::Integer, Number::Word64, Number::Double];
}

fn as_int(number: &str, ty: Number) -> String {
    format!("{} {number}", if ty == Number::Double { "bitsOf" } else { "fromIntegral" })
}

const WHOLE: &str = "0 1 2 3 7 8 -1 -2 -7 1000003 4294967296 4611686018427387903 4611686018427387904 \
    -4611686018427387904 -4611686018427387905 9223372036854775807 -9223372036854775808";
const FRACTIONAL: &str = "0 1 -1.5 2.5 0.1 3e-39 6e-39 3e38 7e38 1e-300 1e300 9.3e18 -4.7e18";

struct Writer<'a> {
    generator: &'a mut Gen,
    scope: Vec<(String, Number)>,
    names: usize,
}

impl Writer<'_> {
    fn below(&mut self, bound: usize) -> usize {
        below(self.generator, bound)
    }

    fn pick<'t>(&mut self, words: &'t str) -> &'t str {
        let words: Vec<&str> = words.split_whitespace().collect();
        words[self.below(words.len())]
    }

    fn declare(&mut self, ty: Number) -> String {
        self.names += 1;
        self.scope.push((format!("v{}", self.names), ty));
        format!("v{}", self.names)
    }

    fn any_type(&mut self) -> Number {
        Number::ALL[self.below(4)]
    }

    /// It may have more variables than the processor has registers, and some are lazy.
    fn numeric_loop(&mut self, result: Number) -> String {
        let types: Vec<Number> = (0..self.below(11)).map(|_| self.any_type()).chain([result]).collect();
        let starts: Vec<String> = types.iter().map(|&ty| self.number(ty, 0)).collect();
        let parameters: Vec<String> = types
            .iter()
            .map(|&ty| format!("{}{}", ["!", "!", ""][self.below(3)], self.declare(ty)))
            .collect();
        let next: Vec<String> = types.iter().map(|&ty| self.number(ty, 2)).collect();
        let all = self.digest_of_scope();
        let round = format!("go (n - 1) {}", next.join(" "));
        let round = if self.below(4) == 0 { format!("1 + {round}") } else { round };
        let (parameters, starts) = (parameters.join(" "), starts.join(" "));
        format!(
            "(let go n {parameters} = if n == (0 :: Int) then {all} else {round} in go 4 {starts} :: Int)"
        )
    }

    /// An `Int` that depends on every variable. They then go out of scope.
    fn digest_of_scope(&mut self) -> String {
        let all: Vec<String> = self.scope.drain(..).map(|(name, ty)| as_int(&name, ty)).collect();
        all.join(" * 31 + ")
    }

    fn numbers(&mut self, types: &[Number], depth: usize) -> String {
        types.iter().map(|&ty| self.number(ty, depth)).collect::<Vec<_>>().join(" ")
    }

    /// A function whose result is an argument of its own next call.
    fn nested_calls(&mut self) -> String {
        let types: Vec<Number> = (0..1 + self.below(8)).map(|_| self.any_type()).collect();
        let starts = self.numbers(&types, 0);
        let parameters: String = types.iter().map(|&ty| format!(" !{}", self.declare(ty))).collect();
        let (last, inner, outer) =
            (self.number(types[0], 2), self.numbers(&types, 1), self.numbers(&types[1..], 1));
        let added =
            if self.below(2) == 0 { format!(" + {}", self.number(types[0], 1)) } else { String::new() };
        self.scope.clear();
        let round = format!("go (n - 1) (go (n - 1) {inner}) {outer}{added}");
        let result = as_int(&format!("(go 2 {starts})"), types[0]);
        format!("(let go n{parameters} = if n == (0 :: Int) then {last} else {round} in {result} :: Int)")
    }

    fn records(&mut self) -> String {
        let starts = self.numbers(&Number::ALL, 0);
        let fields = Number::ALL.map(|ty| self.declare(ty)).join(" ");
        let (last, next) = (self.numbers(&Number::ALL, 1), self.numbers(&Number::ALL, 1));
        let (round, all) = (format!("go (n - 1) (go (n - 1) (Mixed {next}))"), self.digest_of_scope());
        format!(
            "(let go n (Mixed {fields}) = if n == (0 :: Int) then Mixed {last} else {round} \
            in case go 2 (Mixed {starts}) of Mixed {fields} -> {all} :: Int)"
        )
    }

    fn number(&mut self, ty: Number, depth: usize) -> String {
        let fitting: Vec<String> =
            self.scope.iter().filter(|(_, own)| *own == ty).map(|(name, _)| name.clone()).collect();
        let Some(depth) = depth.checked_sub(1) else {
            return match self.below(4) {
                1.. if !fitting.is_empty() => fitting[self.below(fitting.len())].clone(),
                _ => format!(
                    "({} :: {ty:?})",
                    self.pick(if ty == Number::Double { FRACTIONAL } else { WHOLE })
                ),
            };
        };
        let (left, right, other) = (self.number(ty, depth), self.number(ty, depth / 2), self.any_type());
        let text = match (self.below(10), ty) {
            (0, _) => {
                let (one, two) = (self.number(other, 0), self.number(other, 0));
                format!("if {one} {} {two} then {left} else {right}", self.pick("< <= == > /="))
            }
            (1, _) if other == Number::Double => {
                format!(
                    "fromInteger ({} (max (-1e30) (min 1e30 {})))",
                    self.pick("truncate floor round"),
                    self.number(other, depth)
                )
            }
            (1 | 2, _) if other != Number::Double => format!("fromIntegral {}", self.number(other, depth)),
            (3, Number::Double) => format!("{} {left}", self.pick("negate abs sqrt sin")),
            (4 | 5, Number::Double) => format!("{left} / {right}"),
            (3, _) => {
                format!("{left} `{}` ({})", self.pick("quot rem div mod"), self.pick("1 2 3 7 8 1000003 -3"))
            }
            (4, _) => format!("{left} `{}` ({right} .&. (-3) .|. 4)", self.pick("quot rem div mod")),
            (5, _) => format!("{left} {} {right}", self.pick(".&. .|. `xor`")),
            (6, Number::Int | Number::Word64) => match self.below(3) {
                0 => format!("shift {left} ({})", self.pick("1 13 62 63 64 -1 -7 -63 -64")),
                1 => format!("shift {left} ({} `rem` 70)", self.number(Number::Int, 0)),
                _ => format!(
                    "fromIntegral ({} {left})",
                    self.pick("popCount countLeadingZeros countTrailingZeros")
                ),
            },
            _ => format!("{left} {} {right}", self.pick("+ - *")),
        };
        format!("(({text}) :: {ty:?})")
    }

    /// Now and then a failure, each with its own text, so that a change in the order of evaluation shows.
    fn failing(&mut self, text: String) -> String {
        self.names += 1;
        if self.below(60) == 0 {
            format!("(errorWithoutStackTrace \"{}\" `asTypeOf` {text})", self.names)
        } else {
            text
        }
    }

    fn element(&mut self, depth: usize) -> String {
        let text = match self.below(6) {
            0 if depth > 0 => self.consumer(depth - 1),
            1 | 2 if !self.scope.is_empty() => {
                format!("({} {} {})", self.element(0), self.pick("+ - *"), self.element(0))
            }
            3.. if !self.scope.is_empty() => {
                let position = self.below(self.scope.len());
                self.scope[position].0.clone()
            }
            _ => format!("({} :: Int)", self.below(5)),
        };
        self.failing(text)
    }

    fn function(&mut self, count: usize, body: impl FnOnce(&mut Self) -> String) -> String {
        let parameters: Vec<String> = (0..count).map(|_| self.declare(Number::Int)).collect();
        let body = body(self);
        self.scope.truncate(self.scope.len() - count);
        format!("(\\{} -> {body})", parameters.join(" "))
    }

    fn test(&mut self) -> String {
        self.function(1, |this| format!("{} {} {}", this.element(0), this.pick("< /= >="), this.element(0)))
    }

    fn list(&mut self, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            let bound = format!("({} `mod` 5)", self.element(0));
            let text = match self.below(5) {
                0 => format!("[{}, {}, {}]", self.element(0), self.element(0), self.element(0)),
                1 => format!("(down {bound})"),
                2 => format!("[5, 3 .. {bound}]"),
                _ => format!("[0 .. {bound}]"),
            };
            return self.failing(text);
        };
        let source = self.list(depth);
        match self.below(9) {
            0 | 1 => format!("(map {} {source})", self.function(1, |this| this.element(depth))),
            2 => format!("({} {} {source})", self.pick("filter takeWhile dropWhile"), self.test()),
            3 => format!("({source} ++ {})", self.list(0)),
            4 => format!("({} : {source})", self.element(0)),
            5 => format!("(concatMap {} {source})", self.function(1, |this| this.list(0))),
            6 => format!("(zipWith {} {source} {})", self.function(2, |this| this.element(0)), self.list(0)),
            _ => {
                let (outer, inner, name) =
                    (self.declare(Number::Int), self.list(0), self.declare(Number::Int));
                let (element, test) = (self.element(depth), self.test());
                self.scope.truncate(self.scope.len() - 2);
                format!("[{element} | {outer} <- {source}, {name} <- {inner}, {test} {name}]")
            }
        }
    }

    fn consumer(&mut self, depth: usize) -> String {
        let stages = self.below(depth + 2);
        let list = self.list(stages);
        match self.below(8) {
            0 | 1 => format!("({} {list})", self.pick("sum length weigh")),
            2 => format!("(twice (take 4 {list}))"),
            3 | 4 => {
                let (fold, combine) =
                    (self.pick("foldr foldl foldl'"), self.function(2, |this| this.element(depth)));
                format!("({fold} {combine} {} {list})", self.element(0))
            }
            5 => format!("(fromEnum ({} {} {list}))", self.pick("any all"), self.test()),
            _ => {
                let action = self.function(1, |this| {
                    format!(
                        "step {} `andThen` {}",
                        this.element(0),
                        this.function(1, |this| format!("give {}", this.element(0)))
                    )
                });
                format!("(either negate {} (runCounting (each {action} {list}) 9))", self.pick("fst snd"))
            }
        }
    }
}
