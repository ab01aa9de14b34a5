//! What a killed save leaves behind, and who removes it.

use std::fs::{self, File};
use std::path::Path;
use std::time::{Duration, SystemTime};

use plog_files::write_atomically;

const ABANDONED: &str = ".plog-0123456789abcdef.partial";

fn save(path: &Path) {
    write_atomically(path, &mut |file| file.write_all(b"new")).unwrap();
}

fn names_in(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().display().to_string()).collect();
    names.sort();
    names
}

fn make_old(path: &Path) {
    File::create(path).unwrap().set_modified(SystemTime::now() - Duration::from_hours(48)).unwrap();
}

#[test]
fn the_next_save_removes_an_abandoned_file_and_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let users = [".plog-1-notes.tmp", ".plog-config", ".plog-notes.partial", "0123456789abcdef.partial"];
    users.iter().for_each(|name| make_old(&folder.join(name)));
    // A copy of a live partial file's name, made once it is free, is what a killed process would leave.
    let mut partial = Vec::new();
    write_atomically(&folder.join("a"), &mut |_| {
        partial = names_in(folder).into_iter().filter(|name| !users.contains(&name.as_str())).collect();
        Ok(())
    })
    .unwrap();
    fs::write(folder.join(&partial[0]), "half").unwrap();

    save(&folder.join("a"));
    assert_eq!(names_in(folder), [&users[..], &["a"]].concat());
}

#[test]
fn a_file_that_is_being_written_stays() {
    let folder = tempfile::tempdir().unwrap();
    write_atomically(&folder.path().join("slow"), &mut |file| {
        save(&folder.path().join("quick"));
        file.write_all(b"whole")
    })
    .unwrap();
    assert_eq!(names_in(folder.path()), ["quick", "slow"]);
    assert_eq!(fs::read(folder.path().join("slow")).unwrap(), b"whole");
}

#[cfg(target_os = "linux")]
#[test]
fn an_unlocked_file_of_an_older_plog_goes_once_it_is_idle_and_its_process_has_ended() {
    let folder = tempfile::tempdir().unwrap();
    let of_live_process = format!(".plog-{}-0.tmp", std::process::id());
    make_old(&folder.path().join(&of_live_process));
    make_old(&folder.path().join(".plog-99999999-0.tmp"));
    fs::write(folder.path().join(".plog-99999999-1.tmp"), "just written").unwrap();
    save(&folder.path().join("a"));
    assert_eq!(names_in(folder.path()), [&of_live_process, ".plog-99999999-1.tmp", "a"]);
}

#[test]
fn a_large_folder_is_searched_only_now_and_then() {
    let folder = tempfile::tempdir().unwrap();
    (0..640).for_each(|number| fs::write(folder.path().join(number.to_string()), "").unwrap());
    let abandoned = folder.path().join(ABANDONED);
    let is_searched = |number: &usize| {
        fs::write(&abandoned, "half").unwrap();
        save(&folder.path().join(format!("new{number}")));
        !abandoned.exists()
    };
    assert_eq!((0..30).filter(is_searched).collect::<Vec<_>>(), [0, 21]);
}
