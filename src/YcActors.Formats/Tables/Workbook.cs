using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace YcActors.Formats.Tables;

/// <summary>Excel workbooks. Dates and times become the text that a CSV file would have, so one reader serves both.</summary>
internal static class Workbook
{
    // A small zip file can describe billions of cells.
    private const long MostCells = 20_000_000;
    private const string TooLarge = "The workbook is too large. Save the one table as CSV.";

    public static bool IsOne(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Read(byte[] bytes, Faults faults)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var reader = ExcelReaderFactory.CreateReader(bytes[0] == 'P' ? WithErrorsAsText(bytes, faults) : new MemoryStream(bytes));
            var sheets = new List<Sheet>();
            var cells = 0L;
            do
            {
                cells += (long)reader.RowCount * Math.Max(1, reader.FieldCount);
                if (cells > MostCells)
                    throw faults.Fatal(TooLarge);
                sheets.Add(ReadSheet(reader));
            }
            while (reader.NextResult());

            return sheets;
        }
        catch (Exception error) when (error is not BadInputException)
        {
            // On a damaged file the library throws whatever its zip, XML or number parser does.
            throw faults.Fatal($"This is not a workbook that can be read. {error.Message} Save it as xlsx with no password, or as CSV.");
        }
    }

    // The library reads #DIV/0! as an empty cell, which in an optional column would pass for the default.
    private static MemoryStream WithErrorsAsText(byte[] bytes, Faults faults)
    {
        using var original = new ZipArchive(new MemoryStream(bytes));
        if (original.Entries.Sum(entry => entry.Length) > InputFile.MostBytes)
            throw faults.Fatal(TooLarge);

        var changed = new MemoryStream();
        using (var copy = new ZipArchive(changed, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in original.Entries)
            {
                // Latin-1 gives back every byte as it was.
                using var reader = new StreamReader(entry.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
                using var part = copy.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                part.Write(Encoding.Latin1.GetBytes(reader.ReadToEnd().Replace(" t=\"e\"", " t=\"str\"")));
            }
        }

        changed.Position = 0;
        return changed;
    }

    private static Sheet ReadSheet(IExcelDataReader reader)
    {
        var rows = new List<Cell[]>();
        for (var line = 1; reader.Read(); line++)
        {
            Cell[] row = [.. Enumerable.Range(0, reader.FieldCount).Select(column => CellOf(reader, new(line, column + 1)))];
            if (!Array.TrueForAll(row, cell => cell.IsEmpty))
                rows.Add(row);
        }

        return new Sheet(rows) { Name = reader.Name };
    }

    private static Cell CellOf(IExcelDataReader reader, Position at) => reader.GetValue(at.Column - 1) switch
    {
        null => new("", at),
        double number => new(number.ToString(CultureInfo.InvariantCulture), at, IsNumber: true),
        TimeSpan time => new(ClockOf(time), at),

        // A time with no date is stored as the first day of the workbook's calendar, which begins in 1900 or 1904.
        DateTime { Year: <= 1904 } time => new(ClockOf(time - (time.Year == 1904 ? new DateTime(1904, 1, 1) : new(1899, 12, 31))), at),
        DateTime time => new(time.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture), at),
        var other => new(Convert.ToString(other, CultureInfo.InvariantCulture)!.Trim(), at),
    };

    // The hours run on past 24.
    private static string ClockOf(TimeSpan time)
    {
        var (sign, hours) = (time < TimeSpan.Zero ? "-" : "", (long)time.Duration().TotalHours);
        return $"{sign}{hours}{time.ToString(@"\:mm\:ss\.FFF", CultureInfo.InvariantCulture).TrimEnd('.')}";
    }
}
