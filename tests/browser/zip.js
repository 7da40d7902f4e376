// Makes the archive that a course platform would hand out.
import { crc32 } from "node:zlib";

const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_ENTRY = 0x02014b50;
const END_OF_DIRECTORY = 0x06054b50;
const VERSION = 20;
/** Midnight on 1 January 1980, as the format writes it. */
const EARLIEST_TIME = 0x210000;

function littleEndian(value, size) {
  const bytes = Buffer.alloc(size);
  bytes.writeUIntLE(value, 0, size);
  return bytes;
}

const u16 = (value) => littleEndian(value, 2);
const u32 = (value) => littleEndian(value, 4);

/** Returns the fields that a file's own header and its entry in the directory share. */
function description(name, bytes) {
  const flagsAndMethod = u32(0);
  const size = u32(bytes.length);
  const start = [u16(VERSION), flagsAndMethod, u32(EARLIEST_TIME), u32(crc32(bytes))];
  return Buffer.concat([...start, size, size, u16(name.length), u16(0)]);
}

/** Returns a ZIP archive of the contents by name, each stored as it is. */
export function zipped(files) {
  let body = Buffer.alloc(0);
  let directory = Buffer.alloc(0);
  for (const [path, content] of Object.entries(files)) {
    const name = Buffer.from(path);
    const bytes = Buffer.from(content);
    const fields = description(name, bytes);
    const attributes = Buffer.alloc(10);
    const entry = [u32(DIRECTORY_ENTRY), u16(VERSION), fields, attributes, u32(body.length), name];
    directory = Buffer.concat([directory, ...entry]);
    body = Buffer.concat([body, u32(LOCAL_HEADER), fields, name, bytes]);
  }
  const count = u16(Object.keys(files).length);
  const end = [u32(END_OF_DIRECTORY), u32(0), count, count, u32(directory.length)];
  return Buffer.concat([body, directory, ...end, u32(body.length), u16(0)]);
}
