//! A user's folder of PLOG files, which lasts for one test.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

pub struct Project {
    folder: TempDir,
}

impl Project {
    /// Holds `hello.plg`, which prints `hello`.
    pub fn new() -> Self {
        // Every test then shows that awkward paths work.
        let project = Self {
            folder: TempDir::with_prefix(if cfg!(unix) { "zoë's \"{graphs}\" " } else { "zoë's {graphs} " }).unwrap(),
        };
        project.write("hello.plg", &printing("hello"));
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in one of its folders, in order.
    pub fn list(&self, name: &str) -> Vec<String> {
        let children = fs::read_dir(self.path(name)).unwrap();
        let mut names: Vec<_> = children.map(|child| child.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The text of every file, by its path in the folder.
    pub fn contents(&self) -> BTreeMap<String, String> {
        let mut contents = BTreeMap::new();
        let mut waiting = self.list(".");
        while let Some(name) = waiting.pop() {
            if self.path(&name).is_dir() {
                waiting.extend(self.list(&name).iter().map(|child| format!("{name}/{child}")));
            } else {
                contents.insert(name.clone(), self.read(&name));
            }
        }
        contents
    }

    /// `plog` with these arguments, in this folder.
    pub fn plog(&self, arguments: &[&str]) -> Command {
        let mut command = super::plog();
        command.args(arguments).current_dir(&self.folder);
        command
    }

    /// A line for the shell, in this folder, with `plog` on its path.
    #[cfg(unix)]
    pub fn shell(&self, line: &str) -> Command {
        let plog = super::plog();
        let folder = std::path::Path::new(plog.get_program()).parent().unwrap();
        let mut shell = Command::new("sh");
        shell.args(["-c", line]).current_dir(&self.folder);
        shell.envs(plog.get_envs().filter_map(|(name, value)| Some((name, value?))));
        shell.env("PATH", format!("{}:{}", folder.display(), std::env::var("PATH").unwrap()));
        shell
    }
}

/// A program that prints `word` and nothing else.
pub fn printing(word: &str) -> String {
    format!("func main() {{ print(\"{word}\"); }}\n")
}
