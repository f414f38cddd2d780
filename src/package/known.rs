//! The packages that chf knows by name.

use super::version::Version;
use crate::source::library_file;

/// A package, the version that chf's library follows, and modules, each of which stands also for those below it.
///
/// The library provides a package as soon as `prelude/` has the first of its modules. A version is
/// given where that is so or is meant to be, and for what comes with GHC 9.0.2.
#[rustfmt::skip]
const PACKAGES: &[(&str, &str, &str)] = &[
    ("base", "4.15.1.0", "Prelude Control.Applicative Control.Arrow Control.Category Control.Exception \
        Control.Monad.ST Control.Monad.Zip Data.Bifoldable Data.Bitraversable Data.Coerce Data.Data Data.Dynamic \
        Data.Fixed Data.Functor Data.STRef Data.Type Data.Version Foreign GHC Numeric System.Console.GetOpt \
        System.Environment System.Info System.Mem System.Posix.Internals System.Posix.Types Text.Read Text.Show \
        Type.Reflection Unsafe.Coerce"),
    ("array", "0.5.4.0", "Data.Array"),
    ("async", "2.2.4", "Control.Concurrent.Async"),
    ("bytestring", "0.10.12.1", "Data.ByteString"),
    ("clock", "0.8.3", "System.Clock"),
    ("containers", "0.6.4.1", "Data.Map Data.Set Data.IntMap Data.IntSet Data.Sequence Data.Tree Data.Graph Data.Containers"),
    ("deepseq", "1.4.5.0", "Control.DeepSeq"),
    ("directory", "1.3.6.2", "System.Directory"),
    ("exceptions", "0.10.4", "Control.Monad.Catch"),
    ("filepath", "1.4.2.1", "System.FilePath"),
    ("ghc-prim", "0.7.0", "GHC.Types GHC.Prim GHC.Classes GHC.Magic GHC.Tuple"),
    ("hashable", "1.3.5.0", "Data.Hashable"),
    ("mtl", "2.2.2", "Control.Monad.State Control.Monad.Reader Control.Monad.Writer Control.Monad.Except \
        Control.Monad.Error Control.Monad.Cont Control.Monad.RWS Control.Monad.Identity"),
    ("primitive", "0.7.3.0", "Control.Monad.Primitive Data.Primitive"),
    ("random", "1.2.1.1", "System.Random"),
    ("safe-exceptions", "0.1.7.3", "Control.Exception.Safe"),
    ("stm", "2.5.0.0", "Control.Monad.STM"),
    ("text", "1.2.5.0", "Data.Text"),
    ("time", "1.9.3", "Data.Time.Clock Data.Time"),
    ("transformers", "0.5.6.2", "Control.Monad.Trans Control.Applicative.Backwards Control.Applicative.Lift"),
    ("unliftio-core", "0.2.0.1", "Control.Monad.IO.Unlift"),
    ("unordered-containers", "0.2.17.0", "Data.HashMap.Strict Data.HashMap Data.HashSet"),
    ("vector", "0.12.3.1", "Data.Vector"),
    ("binary", "0.8.8.0", "Data.Binary"),
    ("parsec", "3.1.14.0", "Text.Parsec Text.ParserCombinators.Parsec"),
    ("pretty", "1.1.3.6", "Text.PrettyPrint"),
    ("process", "1.6.13.2", "System.Process System.Cmd"),
    ("template-haskell", "2.17.0.0", "Language.Haskell.TH"),
    ("unix", "2.7.2.2", "System.Posix"),
    ("HUnit", "1.6.2.0", "Test.HUnit"),
    ("QuickCheck", "2.14.2", "Test.QuickCheck"),
    ("aeson", "", "Data.Aeson"),
    ("atomic-primops", "", "Data.Atomics"),
    ("attoparsec", "", "Data.Attoparsec"),
    ("auto-update", "", "Control.AutoUpdate Control.Debounce Control.Reaper"),
    ("concurrent-extra", "", "Control.Concurrent.Lock Control.Concurrent.RLock Control.Concurrent.Event \
        Control.Concurrent.Broadcast Control.Concurrent.ReadWriteLock Control.Concurrent.ReadWriteVar"),
    ("concurrency", "", "Control.Concurrent.Classy Control.Monad.Conc Control.Monad.STM.Class"),
    ("conduit", "", "Conduit Data.Conduit"),
    ("contravariant", "", "Data.Functor.Contravariant.Divisible"),
    ("data-default", "", "Data.Default"),
    ("extra", "", "Extra Control.Concurrent.Extra Control.Exception.Extra Control.Monad.Extra Data.List.Extra"),
    ("fgl", "", "Data.Graph.Inductive"),
    ("hedgehog", "", "Hedgehog"),
    ("hspec", "2.8.5", "Test.Hspec"),
    ("hspec-contrib", "0.5.1", "Test.Hspec.Contrib.HUnit"),
    ("hspec-core", "2.8.5", "Test.Hspec.Core.Spec Test.Hspec.Core"),
    ("hspec-expectations", "0.8.2", "Test.Hspec.Expectations"),
    ("hspec-expectations-lifted", "0.10.0", "Test.Hspec.Expectations.Lifted"),
    ("int-supply", "", "IntSupply"),
    ("ki", "", "Ki"),
    ("lens", "", "Control.Lens"),
    ("lifted-async", "", "Control.Concurrent.Async.Lifted"),
    ("lifted-base", "", "Control.Concurrent.Lifted Control.Concurrent.MVar.Lifted Control.Exception.Lifted"),
    ("mmorph", "", "Control.Monad.Morph Control.Monad.Trans.Compose"),
    ("monad-control", "", "Control.Monad.Trans.Control"),
    ("mwc-random", "", "System.Random.MWC"),
    ("network", "", "Network.Socket"),
    ("parallel", "3.2.2.0", "Control.Parallel"),
    ("quickcheck-instances", "", "Test.QuickCheck.Instances"),
    ("quickcheck-io", "0.2.0", "Test.QuickCheck.IO"),
    ("resource-pool", "", "Data.Pool"),
    ("resourcet", "", "Control.Monad.Trans.Resource"),
    ("retry", "", "Control.Retry"),
    ("split", "", "Data.List.Split"),
    ("stm-chans", "", "Control.Concurrent.STM.TBChan Control.Concurrent.STM.TBMChan Control.Concurrent.STM.TMChan \
        Control.Concurrent.STM.TBMQueue Control.Concurrent.STM.TMQueue"),
    ("stm-containers", "", "StmContainers"),
    ("tasty", "1.4.2.3", "Test.Tasty"),
    ("tasty-expected-failure", "0.12.3", "Test.Tasty.ExpectedFailure"),
    ("tasty-golden", "", "Test.Tasty.Golden"),
    ("tasty-hedgehog", "", "Test.Tasty.Hedgehog"),
    ("tasty-hspec", "1.2", "Test.Tasty.Hspec"),
    ("tasty-quickcheck", "0.10.2", "Test.Tasty.QuickCheck"),
    ("tasty-smallcheck", "", "Test.Tasty.SmallCheck"),
    ("tasty-th", "", "Test.Tasty.TH"),
    ("tasty-hunit", "0.10.0.3", "Test.Tasty.HUnit"),
    ("test-framework", "0.8.2.0", "Test.Framework"),
    ("test-framework-hunit", "0.3.0.2", "Test.Framework.Providers.HUnit"),
    ("test-framework-quickcheck2", "0.3.0.5", "Test.Framework.Providers.QuickCheck2"),
    ("transformers-base", "", "Control.Monad.Base"),
    ("unagi-chan", "", "Control.Concurrent.Chan.Unagi"),
    ("unbounded-delays", "", "Control.Concurrent.Thread.Delay Control.Concurrent.Timeout"),
    ("unliftio", "", "UnliftIO"),
    ("vector-algorithms", "", "Data.Vector.Algorithms"),
];

pub fn library_has(module: &str) -> bool {
    let has_file = || library_file(&format!("{}.hs", module.replace('.', "/"))).is_some();
    // One is made from the primitives, and the other from all the files in `Base/`.
    matches!(module, "Chf.Prim" | "Chf.Base") || (!module.starts_with("Base.") && has_file())
}

pub fn is_provided(package: &str) -> bool {
    PACKAGES
        .iter()
        .any(|(name, _, modules)| *name == package && modules.split(' ').next().is_some_and(library_has))
}

pub fn version(package: &str) -> Option<Version> {
    Version::parse(PACKAGES.iter().find(|(name, ..)| *name == package)?.1)
}

/// The package that names the longest start of the module's name.
pub fn likely_package(module: &str) -> Option<&'static str> {
    let covers =
        |start: &&str| module.strip_prefix(start).is_some_and(|it| it.is_empty() || it.starts_with('.'));
    let longest = |modules: &str| modules.split(' ').filter(covers).map(str::len).max();
    PACKAGES
        .iter()
        .filter_map(|&(name, _, modules)| Some((longest(modules)?, name)))
        .max()
        .map(|(_, name)| name)
}
