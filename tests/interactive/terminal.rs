//! The prompt at a pseudo-terminal. Each test waits for output and never for time to pass.
//!
//! The terminal echoes what is typed, so expected text is always computed, as by `reverse`.

use rexpect::session::{PtySession, spawn_command};

use crate::Sandbox;

const PATIENCE_MILLISECONDS: u64 = 300_000;
/// The editor turns bracketed paste on when it starts to read a line.
const READING: &str = "\x1b[?2004h";
const HISTORY: &str = if cfg!(target_os = "macos") {
    "Library/Application Support/chf/history"
} else {
    ".local/share/chf/history"
};

struct Terminal(PtySession);

impl Terminal {
    fn open(sandbox: &Sandbox) -> Terminal {
        Terminal::of(sandbox.command(&["repl"]))
    }

    fn of(command: std::process::Command) -> Terminal {
        let mut terminal = Terminal(spawn_command(command, Some(PATIENCE_MILLISECONDS)).unwrap());
        terminal.prompt();
        terminal
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    fn see(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Gives all that came before the next prompt.
    fn prompt(&mut self) -> String {
        let before = self.see(READING);
        self.0.exp_regex("(chf|step)[>|] ").unwrap();
        before
    }

    fn enter(&mut self, keys: &str) -> String {
        self.press(&format!("{keys}\r"));
        self.prompt()
    }

    #[track_caller]
    fn expect(&mut self, keys: &str, answer: &str) {
        let shown = self.enter(keys);
        assert!(shown.contains(answer), "{shown:?}");
    }

    /// Presses Ctrl-C once the line has printed `begun`.
    fn interrupt(&mut self, line: &str) -> String {
        self.press(&format!("{line}\r"));
        self.see("begun");
        self.press("\x03");
        self.prompt()
    }
}

const BEGIN: &str = "begin = putStrLn (reverse \"nugeb\")";

#[test]
fn ctrl_c_stops_an_evaluation_and_keeps_the_rest() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox);
    terminal.enter(BEGIN);
    terminal.enter("import Control.Concurrent");
    terminal.enter("m <- newEmptyMVar :: IO (MVar Int)");
    terminal.enter("f <- future (takeMVar m)");
    for endless in ["print (length [1 ..])", "threadDelay maxBound", "getLine"] {
        assert!(
            terminal.interrupt(&format!("begin >> {endless}")).contains("error: interrupted"),
            "{endless}"
        );
    }
    terminal.expect("putMVar m 111 >> print (f * 3)", "333");
    terminal.press("\x04");
    terminal.0.exp_eof().unwrap();
}

#[test]
fn an_interrupted_thunk_goes_on_from_where_it_stopped() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox);
    for line in [BEGIN, "import System.IO.Unsafe", "import Data.IORef", "stop <- newIORef False"] {
        terminal.enter(line);
    }
    terminal.enter("spin = readIORef stop >>= \\done -> if done then return (111 :: Int) else spin");
    terminal.enter("slow = 3 * unsafePerformIO (begin >> spin)");
    terminal.interrupt("slow");
    let shown = terminal.enter("writeIORef stop True >> print slow");
    assert!(shown.contains("333") && !shown.contains("begun"), "{shown:?}");
}

#[test]
fn ctrl_c_gives_a_lock_back_and_a_second_ends_a_handler() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox);
    for line in
        [BEGIN, "import Control.Exception", "lock <- newMVar 111", "endless = begin >> print (length [1 ..])"]
    {
        terminal.enter(line);
    }
    assert!(terminal.interrupt("withMVar lock (const endless)").contains("error: interrupted"));
    terminal.expect("fmap (* 3) (readMVar lock)", "333");

    terminal.press("endless `catch` \\UserInterrupt -> endless\r");
    for _ in 0..2 {
        terminal.see("begun");
        terminal.press("\x03");
    }
    assert!(terminal.prompt().contains("error: interrupted"));
}

#[test]
fn ctrl_c_stops_a_trace_and_drops_unfinished_input() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox);
    terminal.press(":trace letrec f = \\x -> f x in f ()\r");
    terminal.see("takeApp");
    terminal.press("\x03");
    assert!(terminal.prompt().contains("error: interrupted"));

    terminal.enter("(111 *");
    terminal.press("\x03");
    terminal.prompt();
    terminal.enter("(111 *");
    terminal.expect("4)", "444");
}

#[test]
fn a_program_reads_from_the_terminal() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox);
    terminal.enter(BEGIN);
    terminal.press("begin >> fmap reverse getLine\r");
    terminal.see("begun");
    terminal.expect("stressed", "desserts");
}

#[test]
fn tab_completes_names_commands_modules_and_paths() {
    let sandbox = Sandbox::new();
    sandbox.write("two words.chf", "loaded = 111 * 5");
    let mut terminal = Terminal::open(&sandbox);
    terminal.enter("unmistakable = 111");
    terminal.expect("2 * unmis\t", "222");
    terminal.expect(":thr\t", "no threads are alive");
    terminal.enter("import qualified Data.Cha\t as C");
    terminal.expect("map C.toUpp\t \"shout\"", "SHOUT");
    terminal.enter(":load tw\t");
    terminal.expect("loaded", "555");
}

#[test]
fn history_is_kept_and_the_first_format_stays_readable() {
    let sandbox = Sandbox::new();
    Terminal::open(&sandbox).enter("111 * 2");
    assert_eq!(sandbox.read(HISTORY), "#V2\n111 * 2\n");

    sandbox.write(HISTORY, "#V2\n(\\\\x -> x *\\n 3) 111\n");
    Terminal::open(&sandbox).expect("\x1b[A", "333");
}

#[test]
fn input_is_coloured_unless_colour_is_off() {
    let sandbox = Sandbox::new();
    let (mut command, keyword) = (sandbox.command(&["repl"]), "\x1b[35mlet\x1b[0m");
    command.env_remove("NO_COLOR");
    Terminal::of(command).expect("let x = 1", keyword);
    assert!(!Terminal::open(&sandbox).enter("let x = 1").contains(keyword));
}

#[test]
fn a_trace_is_stepped_from_the_keyboard() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::of(sandbox.command(&["trace", "--interactive", "-e", "(\\x -> x) True"]));
    terminal.expect("", "1  mkBinds");
    terminal.expect("b", "back after step 0");
}

#[test]
fn threads_run_while_the_prompt_waits_and_leave_it_its_line() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox);
    terminal.enter("import Control.Concurrent");
    terminal.enter("unmistakable = 111");
    terminal.press("_ <- forkIO (threadDelay 300000 >> putStrLn (reverse \"retal\") >> forever yield)\r");
    terminal.see("later");
    terminal.expect("2 * unmis\t", "222");
}
