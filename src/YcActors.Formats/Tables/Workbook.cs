namespace YcActors.Formats.Tables;

/// <summary>Excel workbooks. Each cell becomes the text that CSV would have, so one reader serves both.</summary>
internal static class Workbook
{
    public const string TooLarge = "The workbook is too large. Save the one table as CSV.";

    // A small zip file can describe billions of cells, or show one long text in each. They cost time, but no memory.
    private const int MostCells = 80_000_000, CharactersInACell = 32;

    public static bool IsOne(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Read(byte[] bytes, Faults faults)
    {
        long cellsLeft = MostCells;
        var sheets = Guarded(
            faults, () => bytes[0] == 'P' ? XlsxFile.Read(bytes, faults) : XlsFile.Read(bytes, MostCells, faults));
        return sheets.ConvertAll(sheet => new Sheet(RowsOf(sheet)) { Name = sheet.Name, IsHidden = sheet.IsHidden });

        IEnumerable<Cell[]> RowsOf(Sheet sheet)
        {
            using var rows = sheet.Stream.GetEnumerator();
            while (Guarded(faults, rows.MoveNext))
            {
                var length = rows.Current.Sum(cell => (long)cell.Text.Length);
                cellsLeft -= Math.Max(rows.Current.Length, length / CharactersInACell);
                yield return cellsLeft >= 0 ? rows.Current : throw faults.Fatal(TooLarge);
            }
        }
    }

    private static T Guarded<T>(Faults faults, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not BadInputException)
        {
            // A damaged file gives whatever the zip, XML or number parser throws.
            throw faults.Fatal($"This is not a workbook that can be read. {error.Message} "
                + "Save it as xlsx with no password, or as CSV.");
        }
    }
}
