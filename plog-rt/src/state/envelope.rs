//! What surrounds an image in a file: a signature, a version and a length before it, and a checksum after it.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

use super::damaged;
use crate::{Fault, Result};

const SIGNATURE: [u8; 8] = *b"PLOGSTAT";
const VERSION: u32 = 1;
const HEADER_LENGTH: usize = 20;
const CHECKSUM_LENGTH: usize = 4;

/// A whole file with this body.
pub fn seal(body: &[u8]) -> Vec<u8> {
    let mut file = Vec::with_capacity(HEADER_LENGTH + body.len() + CHECKSUM_LENGTH);
    file.extend(SIGNATURE);
    file.extend(VERSION.to_le_bytes());
    file.extend((body.len() as u64).to_le_bytes());
    file.extend(body);
    file.extend(crc32(0, &file).to_le_bytes());
    file
}

/// The body of a whole file.
pub(super) fn unseal(file: &[u8]) -> Result<&[u8]> {
    verify(&mut &*file)?;
    Ok(&file[HEADER_LENGTH..file.len() - CHECKSUM_LENGTH])
}

/// A file's bytes. They are first verified as a stream, so that a damaged file of any size takes little memory.
pub(super) fn read(path: &Path) -> Result<Vec<u8>> {
    let mut file = File::open(path).map_err(unreadable)?;
    verify(&mut file)?;
    let length = file.stream_position().map_err(unreadable)?;
    let mut bytes = Vec::new();
    file.rewind().and_then(|()| file.take(length).read_to_end(&mut bytes)).map_err(unreadable)?;
    Ok(bytes)
}

fn verify(file: &mut dyn Read) -> Result<()> {
    let signature: [u8; 8] = read_array(file)?;
    if signature != SIGNATURE {
        return Err(Fault::file("it is not a file that `save_state` wrote"));
    }
    let version = read_array(file)?;
    match u32::from_le_bytes(version) {
        VERSION => {}
        0 => return Err(damaged("its version is 0")),
        later => {
            return Err(Fault::file(format!("the file has version {later}, and this PLOG reads only up to {VERSION}")));
        }
    }
    let length = read_array(file)?;
    let mut checksum = crc32(0, &[&signature[..], &version, &length].concat());
    let mut remaining = u64::from_le_bytes(length);
    let mut buffer = vec![0; 1 << 16];
    while remaining > 0 {
        let chunk = &mut buffer[..remaining.min(1 << 16) as usize];
        file.read_exact(chunk).map_err(unreadable)?;
        checksum = crc32(checksum, chunk);
        remaining -= chunk.len() as u64;
    }
    if u32::from_le_bytes(read_array(file)?) != checksum {
        return Err(damaged("its checksum is wrong"));
    }
    if file.read(&mut buffer).map_err(unreadable)? > 0 {
        return Err(damaged("it goes on after its checksum"));
    }
    Ok(())
}

fn read_array<const N: usize>(file: &mut dyn Read) -> Result<[u8; N]> {
    let mut bytes = [0; N];
    file.read_exact(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

fn unreadable(error: io::Error) -> Fault {
    let is_short = error.kind() == io::ErrorKind::UnexpectedEof;
    Fault::file(if is_short { "the file is cut short".to_owned() } else { error.to_string() })
}

/// The CRC-32 of gzip and PNG, given that of the bytes before these.
fn crc32(before: u32, bytes: &[u8]) -> u32 {
    static TABLE: [u32; 256] = crc_table();
    !bytes.iter().fold(!before, |crc, &byte| TABLE[usize::from(crc as u8 ^ byte)] ^ (crc >> 8))
}

const fn crc_table() -> [u32; 256] {
    const POLYNOMIAL: u32 = 0xEDB8_8320;
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        let mut crc = byte as u32;
        let mut bit = 0;
        while bit < 8 {
            crc = if crc & 1 == 1 { (crc >> 1) ^ POLYNOMIAL } else { crc >> 1 };
            bit += 1;
        }
        table[byte] = crc;
        byte += 1;
    }
    table
}
