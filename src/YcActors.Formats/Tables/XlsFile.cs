using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace YcActors.Formats.Tables;

/// <summary>Workbooks in the binary format of Excel 2003.</summary>
internal static class XlsFile
{
    public static List<Sheet> Read(byte[] bytes, long mostCells, Faults faults)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        var sheets = new List<Sheet>();
        do
        {
            if ((mostCells -= (long)reader.RowCount * Math.Max(1, reader.FieldCount)) < 0)
                throw faults.Fatal(Workbook.TooLarge);
            var merges = Array.ConvertAll(reader.MergeCells ?? [], range =>
                new Merge(new(range.FromRow + 1, range.FromColumn + 1), new(range.ToRow + 1, range.ToColumn + 1)));
            sheets.Add(new(Merge.Spread(merges, RowsOf(reader, sheets.Count)))
            {
                Name = reader.Name,
                IsHidden = reader.VisibleState is "hidden" or "veryhidden",
            });
        }
        while (reader.NextResult());

        return sheets;
    }

    // The sheets share one reader, since it holds all their texts. So they are read one after another.
    private static IEnumerable<Cell[]> RowsOf(IExcelDataReader reader, int sheet)
    {
        reader.Reset();
        for (var passed = 0; passed < sheet; passed++)
            reader.NextResult();
        for (var line = 1; reader.Read(); line++)
        {
            var width = reader.FieldCount;
            while (width > 0 && reader.IsDBNull(width - 1))
                width--;
            Cell[] row = [.. Enumerable.Range(0, width).Select(column => CellOf(reader, line, column))];
            if (!Array.TrueForAll(row, cell => cell.IsEmpty))
                yield return row;
        }
    }

    private static Cell CellOf(IExcelDataReader reader, int line, int column)
    {
        var at = new Position(line, column + 1);
        var cell = reader.GetValue(column) switch
        {
            double number => NumberFormat.Of(reader.GetNumberFormatString(column)).Show(number, at),
            TimeSpan time => new(NumberFormat.ClockOf(time), at),

            // A time with no date is stored as the first day of the workbook's calendar, which begins in 1900 or 1904.
            DateTime { Year: 1904 } time => new(NumberFormat.ClockOf(time - new DateTime(1904, 1, 1)), at),
            DateTime { Year: < 1904 } time => new(NumberFormat.ClockOf(time - new DateTime(1899, 12, 31)), at),
            DateTime time => new(NumberFormat.TextOf(time), at),
            var other => new(Convert.ToString(other, CultureInfo.InvariantCulture)!.Trim(), at),
        };
        return cell with
        {
            Oddities = (reader.RowHeight == 0 ? Oddity.HiddenRow : 0)
                | (reader.GetColumnWidth(column) == 0 ? Oddity.HiddenColumn : 0),
        };
    }
}
