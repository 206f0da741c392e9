using System.Collections.Immutable;
using System.Text;
using YcActors.Formats.JobLists;
using YcActors.Formats.MoveLogs;
using YcActors.Formats.Terminals;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.MoveLogs;

/// <summary>Imports move histories, and reads the result back as the other commands do.</summary>
internal static class Imports
{
    public const string Header =
        "Time Completed,Time of Fetch,Fetch CHE Name,Carry CHE Name,Put CHE Name,From Position,To Position,Unit Nbr";

    public static ImportOptions Usual { get; } = new() { ThisYear = 2026 };

    public static ImportedYard Of(params byte[][] files) => Of(Usual, files);

    public static ImportedYard Of(ImportOptions options, params byte[][] files) =>
        ImportedYard.From(files.Select((bytes, index) => ($"moves{index + 1}", bytes)), options);

    public static ImportedYard Of(SimulatedShift shift, string stamp = MoveExport.N4Stamp) =>
        Of(MoveExport.Csv(MoveExport.Table(shift.Moves(), stamp)));

    public static byte[] Log(params string[] rows) => Encoding.UTF8.GetBytes(string.Join('\n', [Header, .. rows]));

    public static string Refusal(byte[] file, ImportOptions? options = null) =>
        Assert.Throws<BadInputException>(() => Of(options ?? Usual, file)).Message;

    extension(ImportedYard yard)
    {
        public string TerminalText => Written(writer => ImportedTerminalFile.Write(yard, writer));

        public string JobsText => Written(writer => ImportedJobList.Write(yard, writer));

        public Terminal Terminal => TerminalFile.Parse(yard.TerminalText, "terminal.json");

        public ImmutableArray<ListedJob> Jobs => JobListFile.Parse(
            Encoding.UTF8.GetBytes(yard.JobsText), "jobs.csv", new() { Terminal = yard.Terminal, Warn = Assert.Fail });

        public IEnumerable<string[]> Rows =>
            yard.Terminal.Rows.Select(row => row.Blocks.Select(block => block.Id).ToArray());
    }

    private static string Written(Action<TextWriter> write)
    {
        using var text = new StringWriter();
        write(text);
        return text.ToString();
    }
}
