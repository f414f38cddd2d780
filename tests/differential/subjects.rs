//! What is compared, and what the types of its functions leave unsaid.
//!
//! The tables hold regular expressions, which are sought in a probe's label.

use std::sync::LazyLock;

use regex::RegexSet;

/// A name is tried under the first module that exports it. Those in `Usage` are in `haskell/`.
pub const MODULES: &[&str] = &[
    "Prelude",
    "Data.Bool",
    "Data.Char",
    "Data.Either",
    "Data.Eq",
    "Data.Function",
    "Data.Functor",
    "Data.Maybe",
    "Data.Tuple",
    "Data.Ix",
    "Data.Foldable",
    "Data.Traversable",
    "Data.List",
    "Data.List.NonEmpty",
    "Data.Ord",
    "Data.String",
    "Data.Bits",
    "Data.Int",
    "Data.Word",
    "Data.Ratio",
    "Data.Complex",
    "Numeric",
    "Numeric.Natural",
    "Control.Monad",
    "Control.Applicative",
    "Control.Category",
    "Control.Arrow",
    "Control.Monad.Fail",
    "Control.Monad.Fix",
    "Control.Monad.IO.Class",
    "Data.Bifunctor",
    "Data.Functor.Const",
    "Data.Functor.Identity",
    "Data.Kind",
    "Data.Monoid",
    "Data.Semigroup",
    "Data.Proxy",
    "Data.Typeable",
    "Data.Void",
    "Text.Show",
    "Text.ParserCombinators.ReadP",
    "Text.ParserCombinators.ReadPrec",
    "Text.Read",
    "Text.Read.Lex",
    "Text.Printf",
    "Control.Monad.ST",
    "Data.STRef",
    "Data.Array",
    "Data.Array.IArray",
    "Data.Array.Unboxed",
    "Data.Array.MArray",
    "Data.Array.IO",
    "Data.Array.ST",
    "Control.DeepSeq",
    "Data.Set",
    "Data.Map.Lazy",
    "Data.Map.Strict",
    "Data.Map",
    "Data.IntSet",
    "Data.IntMap.Lazy",
    "Data.IntMap.Strict",
    "Data.IntMap",
    "Control.Monad.Signatures",
    "Control.Monad.Trans.Class",
    "Control.Monad.Trans.Identity",
    "Control.Monad.Trans.Except",
    "Control.Monad.Trans.Maybe",
    "Control.Monad.Trans.Reader",
    "Control.Monad.Trans.State.Lazy",
    "Control.Monad.Trans.State.Strict",
    "Control.Monad.Trans.State",
    "Control.Monad.Trans.Writer.Lazy",
    "Control.Monad.Trans.Writer.Strict",
    "Control.Monad.Trans.Writer",
    "Control.Monad.Trans",
    "Control.Monad.Error.Class",
    "Control.Monad.Reader.Class",
    "Control.Monad.State.Class",
    "Control.Monad.Writer.Class",
    "Control.Monad.Except",
    "Control.Monad.Identity",
    "Control.Monad.Reader",
    "Control.Monad.State.Lazy",
    "Control.Monad.State.Strict",
    "Control.Monad.State",
    "Control.Monad.Writer.Lazy",
    "Control.Monad.Writer.Strict",
    "Control.Monad.Writer",
    "Data.Sequence",
    "Data.Tree",
    "Data.Containers.ListUtils",
    "Data.Fixed",
    "Data.Text",
    "Data.Text.Lazy",
    "Data.ByteString",
    "Data.ByteString.Char8",
    "Data.ByteString.Lazy",
    "Data.ByteString.Lazy.Char8",
    "Data.Text.Encoding",
    "Data.Text.Read",
    "Data.Hashable",
    "Data.HashMap.Lazy",
    "Data.HashMap.Strict",
    "Data.HashSet",
    "System.FilePath",
    "Data.Time.Calendar",
    "Data.Time.Calendar.OrdinalDate",
    "Data.Time.Calendar.WeekDate",
    "Data.Vector",
    "Data.Vector.Unboxed",
    "Usage.Derived",
    "Usage.Printf",
    "Usage.Recursion",
    "Usage.ST",
];

/// A function is tried once for each row. A variable takes the first type that its constraints allow.
pub const PREFERRED_TYPES: &[&[&str]] = &[
    &["Specimen.Item", "[Specimen.Item]", "Prelude.Int", "Prelude.Double", "[]"],
    &[
        "Specimen.Item",
        "Prelude.Integer",
        "Prelude.Float",
        "Prelude.Maybe",
        "Data.Array.Unboxed.UArray",
        "Data.Array.IO.IOUArray",
    ],
    &[
        "Specimen.Item",
        "Prelude.Double",
        "Data.Word.Word8",
        "(,) [Specimen.Item]",
        "Control.Arrow.Kleisli []",
    ],
];

pub const FALLBACK_TYPES: &[&str] = &[
    "[Specimen.Item]",
    "Prelude.Int",
    "Prelude.Double",
    "Prelude.Char",
    "[Prelude.Char]",
    "[]",
    "Prelude.IO",
    "Data.Functor.Identity.Identity",
    "(->)",
    "(,)",
    "Data.Array.Array",
    "Data.Fixed.E2",
    "Data.Array.IO.IOArray",
    "Control.Arrow.Kleisli []",
    "Control.Monad.Trans.Except.ExceptT Specimen.Item []",
    "Control.Monad.Trans.Reader.ReaderT Specimen.Item []",
    "Control.Monad.Trans.State.Lazy.StateT Specimen.Item []",
    "Control.Monad.Trans.Writer.Lazy.WriterT [Specimen.Item] []",
];

/// Pairs of functions that build an abstract type and take it apart.
pub const CONVERSIONS: &[(&str, &str)] = &[("fromList", "toList"), ("pack", "unpack")];

static NOT_CALLED: Table = LazyLock::new(|| {
    table(&[
        (
            r"^Prelude\.(put|get|print|interact|\w+File|readLn)|\.hPrintf|\.h(Get|Put)Array",
            "it reads or writes",
        ),
        (r"^Data\.Vector.*\.unsafe", "GHC does not check its arguments"),
        (r"^Data\.ByteString.*\.(h?[gG]et|h?[pP]ut|interact|\w+File)|\.getSearchPath", "it reads or writes"),
        (
            r"\.(until|fix|fixST|loop|forever|cycle1|some1|some|many|streamDecodeUtf8\w*|unfold(l|rM|Tree\w*|Forest\w*))( |$)",
            "it seldom ends on random arguments; see Usage.Recursion",
        ),
    ])
});

/// The functions of `Specimen.Preconditions`.
static PRECONDITIONS: Table = LazyLock::new(|| {
    table(&[
        (r"Set\.fromAscList ", "ascending"),
        (r"Set\.fromDescList ", "descending"),
        (r"Set\.fromDistinctAscList ", "strictlyAscending"),
        (r"Set\.fromDistinctDescList ", "strictlyDescending"),
        (r"\.fromAscListWith", "fmap ascendingKeys"),
        (r"\.fromDescListWith", "fmap descendingKeys"),
        (r"\.fromAscList ", "ascendingKeys"),
        (r"\.fromDescList ", "descendingKeys"),
        (r"\.fromDistinctAscList ", "strictlyAscendingKeys"),
        (r"\.fromDistinctDescList ", "strictlyDescendingKeys"),
        (r"Antitone ", "antitone"),
        (r"Monotonic ", "monotonic"),
        (r"\.mergeWithKey ", "piecewise"),
        (r"\.unsafeShift", "fmap withinByte"),
        (r"\.bit( for|Default) .*(Integer|Natural)", "nonNegative"),
        (r"(Bit for|shift[LR] for|BitDefault) .*(Integer|Natural)", "fmap nonNegative"),
        (r"\.(shift|rotate[LR]?) ", "fmap negatable"),
        (r"\.floatToDigits ", "inBase"),
        (r"\.mfix ", "withoutKnot"),
        (r"\.(unstableS|s)ortBy ", "totalOrder"),
        (r"^\(?System\.FilePath\.\S+ :: \(\[Char\] -> \(\[Char\] ->", "onPaths"),
        (r"^\(?System\.FilePath\.\S+ :: \(\[Char\] ->", "onPath"),
        (r"^System\.FilePath\.joinPath", "onPathList"),
        (r"^Data\.(Text|ByteString|Sequence|Vector)[\w.]*\.unfoldr ", "withFuel"),
        (r"^Prelude\.readsPrec ", "onShown"),
    ])
});

static SMALL_NUMBERS: Table = LazyLock::new(|| {
    table(&[
        (
            r"\.(\^|stimes|mtimes|replicateM|count )|^Data\.Bits.*(Integer|Natural)",
            "a large one takes too long",
        ),
        (r"^Numeric\.show.*Float|^Text\.Printf", "a large one asks for that many digits"),
        (r"^Data\.Vector.*M(_|'|'_)? ", "with a large one the results in the list monad are too many"),
        (r"Monotonic ", "a large one would wrap round"),
        (
            r"^Data\.(Text|ByteString|Sequence|Vector).*\.(replicate|justify|center|\w+N|cycleTaking|fromFunction|generate|enumFrom)",
            "a large one asks for that many elements",
        ),
    ])
});

static ACCEPTED: Table = LazyLock::new(|| {
    table(&[
        (r"\.splitRoot ", "the shape of the tree is not specified"),
        (
            r"\.(max|min)imum for \(Foldable \((Int)?Map|\.(max|min)imum for \(Foldable IntMap",
            "the shape of the tree chooses among equal values",
        ),
        (r"\.(newArray_|newListArray) .*IOUArray", "GHC leaves the memory as it finds it"),
        (r"for \(Eq \((IO|ST)U?Array", "chf does not tell empty mutable arrays apart"),
        (r"\.log1(p|pexp|mexp) for \(Floating \(Complex", "GHC's phase is wrong near zero"),
        (r"for \(Ord TyCon", "the order of types is arbitrary"),
        (r"\.typeOf2 ", "GHC shows the multiplicity and representations of a bare arrow"),
        (r"\.unstableSort", "the order of equal elements is not specified"),
        (r"\.fold[lr]1 for \(Foldable View", "the message for an empty view differs"),
        (r"\.mod' ", "GHC truncates a huge whole number to a `Double`"),
        (r"\.(dayOfWeek|from\w+StartWeek) ", "GHC wraps a count of days beyond 64 bits"),
        (
            r"^Data\.Text[\w.]*\.scan|Char8\.(scan|fold[lr]1|iterate)",
            "a character that cannot be stored is passed on to the next step as it is",
        ),
        (r"^Data\.Text\.Lazy\.replace ", "GHC's message for an empty needle names `splitOn`"),
        (
            r"HashMap\.\w+\.union|HashSet\.union|for \((Semigroup|Monoid) \(Hash(Map|Set)",
            "keys with one hash may come in another order",
        ),
        (r"for \(Foldable HashSet\) :: \(\(HashSet Int", "the top four bits of a hash do not order the keys"),
        (r"\.encodeFloat ", "GHC loses the sign at an exponent beyond 32 bits"),
        (
            r"(Applicative|Alternative|Monad|MonadPlus) ReadPrec|ReadPrec\.(choice|\+\+\+)",
            "parses of one length may come in another order",
        ),
    ])
});

/// For these, only the calls in which something is undefined may differ.
static ACCEPTED_WITH_BOTTOMS: Table = LazyLock::new(|| {
    table(&[
        (
            r"\.(read\w*|lex\w*) |^Text\.(Read|ParserCombinators)|ReadP",
            "how far a reader looks ahead is not specified",
        ),
        (
            r"fold[lr](WithKey)?' .*(Set|Map)|\.elem .*IntMap|\.differenceWith|Submap|\.Map\.Strict\.(mapAccum|unions?With)",
            "what is evaluated follows the shape of the tree",
        ),
        (
            r"Data\.Text|\bText\b[^.]|ByteString|\b(Seq|View[LR]|Tree|Fixed)\b|Hash(Map|Set)|Vector|FilePath|Day",
            "how much of an undefined argument these packages look at is not specified",
        ),
        (r"\.newArray .*UArray", "chf evaluates the element of an empty unboxed array"),
        (r"\.toIntegralSized ", "chf looks at a number that is sure to fit"),
        (r"\.null for \(Foldable Bag", "a derived `null` looks for the first element"),
    ])
});

pub fn reason_not_to_call(title: &str) -> Option<&'static str> {
    look_up(&NOT_CALLED, title)
}

pub fn precondition(label: &str) -> Option<&'static str> {
    look_up(&PRECONDITIONS, label)
}

pub fn needs_small_numbers(label: &str) -> bool {
    look_up(&SMALL_NUMBERS, label).is_some()
}

pub fn accepted_difference(label: &str, has_bottoms: bool) -> Option<&'static str> {
    look_up(&ACCEPTED, label).or_else(|| look_up(&ACCEPTED_WITH_BOTTOMS, label).filter(|_| has_bottoms))
}

type Rows = &'static [(&'static str, &'static str)];
type Table = LazyLock<(RegexSet, Rows)>;

fn table(rows: Rows) -> (RegexSet, Rows) {
    (RegexSet::new(rows.iter().map(|(pattern, _)| pattern)).expect("the patterns are well formed"), rows)
}

fn look_up(table: &Table, label: &str) -> Option<&'static str> {
    let (patterns, rows) = &**table;
    patterns.matches(label).iter().next().map(|row| rows[row].1)
}
