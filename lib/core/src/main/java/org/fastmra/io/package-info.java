/**
 * Reads and writes maps, signals, observations and STAR files.
 *
 * <p>Format and compression are told by content, and checksums are tested. A file is read correctly or refused with a
 * {@link org.fastmra.FastmraException} that names it, the cause and the remedy. Each tolerated quirk gives a warning.
 * What a header claims is checked before anything is allocated, and outputs are written under a temporary name and
 * renamed. The manual's pages on formats give the layouts; these are the finer rules.
 *
 * <p>Refused are a missing, empty or truncated file; an HTML page or a Git LFS pointer; a value that is not finite,
 * with its voxel or observation counted from 0; and a line of text over 1 MB. Commands also refuse a constant map to
 * simulate from or compare, and an output that would overwrite an input.
 *
 * <h2>MRC and EM</h2>
 *
 * <ul>
 *   <li>MRC's mode 0 is signed, unless IMOD's flag says otherwise. The byte order is told by the header's numbers, so
 *       neither the machine stamp nor the word MAP is needed. A missing axis order is x, y, z. The extended header and
 *       trailing bytes are skipped. Images need a voxel size along x only. What is written passes
 *       {@code mrcfile.validate}.
 *   <li>An EM file has a header of 512 bytes, and then values with x fastest. Types 1, 2, 4, 5 and 9 are read. Types 8
 *       and 10 are complex and are refused; STOPGAP marks its doubles as 8. Bytes are signed, as in emfile, with a
 *       warning, since EMAN2 and Pyto read them as unsigned.
 *   <li>EM's machines 0, 3 and 5 are big-endian and 6 is little-endian, unless the sizes show otherwise; others are
 *       refused. Its origin is zero. Its voxel size is only quoted in a warning: TOM writes Å, Pyto nm, and STOPGAP
 *       zero.
 * </ul>
 *
 * <h2>Images, volumes and stacks</h2>
 *
 * <p>An {@code ispg} of 0 or 1 tells nothing, since RELION gives 0 to volumes and mrcfile gives 1 to images. With 401,
 * a volume has {@code mz} sections; if {@code mz} = {@code nz}, the file holds whole cubes or else one volume.
 *
 * <ul>
 *   <li>Images are refused wherever a map is needed. So is a stack of volumes, except by {@code convert}, which keeps
 *       the stack and resizes each volume.
 *   <li>An unmarked N × N × kN file with k ≥ 3 is read as one map by {@code Maps.read} and {@code convert}, and as k
 *       cubes by {@code convert --size}, with a warning. {@code compare}, {@code simulate} and {@code demo} refuse it.
 *   <li>An NPY array (n, N, N) with n = 3N, n ≥ 4N or n &lt; N/4 is read as one map with a warning, and is refused by
 *       those three and by {@code convert --size}. Convert it to MRC first, and name it {@code .map}.
 *   <li>{@code estimate} takes N × N × kN as k volumes unless it is images, and warns if the header marks no stack.
 * </ul>
 *
 * <p>Opening a particle's file reads only its header, so damage to compressed data shows when the particle is read.
 * Only two kinds of stack are mapped into memory: an NPY array in Fortran order, and a compressed stack of over 16 MB,
 * which is first expanded into the temporary folder.
 *
 * <h2>NPY</h2>
 *
 * <p>Where a shape could mean two things, {@code estimate} takes observations, and {@code compare} one signal or map.
 * Observations are mapped into memory, where they count in the resident size but not in the heap, and are used in
 * single precision. A file is known by its size, its modification time and a checksum of 64 evenly spread blocks.
 *
 * <h2>CSV and tables</h2>
 *
 * <p>The layout is found from the first 200 lines. A Tablesaw table follows the same rules.
 *
 * <ul>
 *   <li>The separator is a comma, a semicolon, a tab, a bar or spaces: whichever leaves the most numbers. The text is
 *       UTF-8, UTF-16 or any encoding whose digits are ASCII, and may be compressed.
 *   <li>A number may have a decimal point or comma, grouped thousands, quotes, an exponent or a typeset minus.
 *   <li>Titles, headers, empty lines and comments after {@code #}, {@code %} or {@code //} are skipped. A first line
 *       that rises in even steps, as that of pandas does, is a header, with a notice.
 *   <li>These columns are left out with a notice: one of text; one named id, index, label, time or the like; a first
 *       one with no name, or with 8 or more rising whole numbers; and a named one with no values. So are remarks, and
 *       rows labelled Total or Mean.
 * </ul>
 *
 * <h2>STAR</h2>
 *
 * <p>Any line ends, tabs, comments, quotes, and extra blocks or columns are read. A blank line does not end a table.
 * Values stay text, so 001 is written back as 001.
 *
 * <h2>EMDB</h2>
 *
 * <p>{@code EMD-8117}, {@code emd_8117} and {@code emd8117} name the same entry, unless a file has that name. Downloads
 * are kept in the cache's folder {@code emdb}. A download gets three attempts, each of which ends after 20 s of
 * silence, and resumes if the server allows. It is read through before it enters the cache. A mirror may also be named
 * by the folder above {@code structures}. Proxy variables may be in either letter case, as
 * {@code http://user:password@host:port} or {@code socks5://host:port}; loopback addresses bypass them.
 */
package org.fastmra.io;
