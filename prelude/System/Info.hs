{-# LANGUAGE CPP #-}
module System.Info
  ( os, arch, compilerName, compilerVersion, fullCompilerVersion
  ) where

import Chf.Base
import Data.Version

#if defined(mingw32_HOST_OS)
#define SYSTEM "mingw32"
#elif defined(darwin_HOST_OS)
#define SYSTEM "darwin"
#elif defined(freebsd_HOST_OS)
#define SYSTEM "freebsd"
#else
#define SYSTEM "linux"
#endif

os, arch, compilerName :: String
os = SYSTEM
#if defined(aarch64_HOST_ARCH)
arch = "aarch64"
#else
arch = "x86_64"
#endif
compilerName = "ghc"

compilerVersion, fullCompilerVersion :: Version
compilerVersion = makeVersion [9, 0]
fullCompilerVersion = makeVersion [9, 0, 2]
