package dev.kalmia.io.internal.source;

import dev.kalmia.KalmiaException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Formats that Kalmia does not read, known by their first bytes or their parts, each with a way to convert it. */
final class BinaryFormats {
    private record Known(int offset, String magic, String what, String cure) {}

    private static final String UNPACK = "unpack it first";
    private static final String SAVE = "save it as .xlsx or CSV";
    private static final String XARRAY = "convert it, as with xarray.open_dataset(FILE).to_dataframe().to_csv(...)";
    private static final String ORIGINAL = "give the table that it was made from";

    private static final List<Known> KNOWN = List.of(
            new Known(
                    0,
                    "\u00d0\u00cf\u0011\u00e0",
                    "an old .xls workbook, or one with a password",
                    SAVE + ", with none"),
            new Known(0, "PAR1", "a Parquet file", pandas("parquet")),
            new Known(0, "ARROW1", "an Arrow or Feather file", pandas("feather")),
            new Known(0, "FEA1", "a Feather file", pandas("feather")),
            new Known(0, "ORC", "an ORC file", pandas("orc")),
            new Known(0, "Obj\1", "an Avro file", "convert it to JSON Lines, as with avro-tools tojson FILE"),
            new Known(0, "SQLite format 3", "an SQLite database", "export a table, as with sqlite3 -csv -header"),
            new Known(8, "DUCK", "a DuckDB database", "export a table, as with duckdb -csv"),
            new Known(0, "\u0089HDF", "an HDF5 or NetCDF-4 file", XARRAY),
            new Known(0, "CDF", "a NetCDF file", XARRAY),
            new Known(0, "GRIB", "a GRIB file", XARRAY),
            new Known(0, "MATLAB ", "a MATLAB file", "export it as CSV with writetable or writematrix"),
            new Known(0, "\u0093NUMPY", "a NumPy array", "export it as CSV with numpy.savetxt"),
            new Known(0, "\u0080\4\u0095", "a Python pickle", "export it as CSV from the program that wrote it"),
            new Known(0, "\u0080\5\u0095", "a Python pickle", "export it as CSV from the program that wrote it"),
            new Known(0, "RDX", "R's saved data", "export it with write.csv"),
            new Known(0, "X\n\0\0\0", "R's saved data", "export it with write.csv"),
            new Known(0, "$FL", "an SPSS file", pandas("spss")),
            new Known(0, "<stata_dta>", "a Stata file", pandas("stata")),
            new Known(12, "\u00c2\u00ea\u0081`", "a SAS file", pandas("sas")),
            new Known(0, "TDSm", "a TDMS file", "export it as CSV, as with npTDMS"),
            new Known(8, ".FIT", "a Garmin FIT file", "convert it, as with gpsbabel -i garmin_fit -f FILE -o gpx -F -"),
            new Known(0, "\0\0'\n", "a shapefile", "convert it, as with ogr2ogr -f GeoJSON out.geojson FILE"),
            new Known(0, "#ROSBAG", "a ROS bag", "export a topic, as with rostopic echo -b FILE -p TOPIC"),
            new Known(0, "\u0089MCAP", "an MCAP log", "export a topic as JSON Lines or CSV"),
            new Known(0, "ULog\1", "a PX4 log", "convert it with ulog2csv"),
            new Known(0, "%PDF-", "a PDF document", ORIGINAL),
            new Known(0, "\u0089PNG", "a PNG picture", ORIGINAL),
            new Known(0, "\u00ff\u00d8\u00ff", "a JPEG picture", ORIGINAL),
            new Known(0, "(\u00b5/\u00fd", "packed with zstd, not with gzip", UNPACK),
            new Known(0, "\u00fd7zX", "packed with xz, not with gzip", UNPACK),
            new Known(4, "1AY&SY", "packed with bzip2, not with gzip", UNPACK),
            new Known(0, "7z\u00bc\u00af", "a 7z archive", UNPACK),
            new Known(0, "Rar!", "a RAR archive", UNPACK),
            new Known(257, "ustar", "a tar archive", UNPACK));

    /** Zip archives that are documents, by a part that only they have. */
    private static final Map<String, String> BY_PART = Map.of(
            "content.xml", "an OpenDocument file, such as .ods",
            "xl/workbook.bin", "a binary .xlsb workbook",
            "Index/Document.iwa", "a Numbers or Pages document",
            "word/document.xml", "a Word document");

    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0e-\\x19]");

    private BinaryFormats() {}

    private static String pandas(String format) {
        return "convert it to CSV, as with pandas.read_" + format + "(FILE).to_csv(...)";
    }

    /** Takes a file's first bytes, one character each. */
    static void refuse(String name, String start) {
        for (Known known : KNOWN) {
            // A table may well start with a column called PAR1.
            boolean couldBeText =
                    known.magic.matches("[\\w$!. ]+") && !CONTROL.matcher(start).find();
            if (start.startsWith(known.magic, known.offset) && !couldBeText) {
                throw new KalmiaException(name + " is " + known.what + "; " + known.cure);
            }
        }
    }

    static void refuse(String name, List<String> parts) {
        for (String part : parts) {
            if (BY_PART.containsKey(part)) {
                throw new KalmiaException(name + " is " + BY_PART.get(part) + "; save its table as .xlsx or CSV");
            }
        }
    }
}
