using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Formats.MoveLogs;
using YcActors.Formats.Text;
using YcActors.Formats.Times;
using YcActors.Yard.Layout;

namespace YcActors.App.Import;

internal sealed class ImportCommand
{
    private readonly Argument<string[]> _files = new("files")
    {
        Description = "Move histories, in xlsx, CSV or N4's XML. Moves that stand in several count once.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for terminal.json and jobs.csv.",
        HelpName = "folder",
        Required = true,
    };

    private readonly Option<string> _cranes = new("--cranes")
    {
        Description = "The yard cranes, such as 'RTG*' or 'G1,G2'. By default, found from the machines' names.",
        HelpName = "names",
    };

    private readonly Flag<PositionPattern?> _positions = Flags.Positions();

    private readonly Flag<BayNumbering?> _bays = Flags.Choice<BayNumbering?>(
        "--bays",
        "Whether an even bay is the two odd bays beside it, or each bay is a slot.",
        [("odd-even", BayNumbering.OddEven), ("consecutive", BayNumbering.Consecutive)]);

    private readonly Flag<DateOrder?> _dateOrder = Flags.Choice<DateOrder?>(
        "--date-order",
        "Whether 03-04-05 has the day, the month or the year first.",
        DateOrders.Names);

    private readonly Flag<TimeZoneInfo?> _timeZone = new(
        "--time-zone",
        "The terminal's, such as Europe/Berlin. The log's times are read in it, and terminal.json names it.",
        null,
        name => TimeZones.Find(name) ?? throw new BadInputException(TimeZones.Refusal(name)))
    {
        HelpName = "name",
    };

    private readonly Flag<OutputFormat> _format = Flags.Format();

    public static Command Create()
    {
        var import = new ImportCommand();
        var command = new Command("import", "Turns a terminal's move history into a terminal file and a job list.")
        {
            import._files, import._out, import._cranes, import._positions, import._bays, import._dateOrder,
            import._timeZone, import._format,
        };
        command.SetAction(import.Run);
        return command.WithExample(
            "yc import moves.xlsx --out yard --time-zone Asia/Singapore",
            "yc import day.csv night.csv --out yard --cranes 'G*'");
    }

    private void Run(ParseResult parse)
    {
        var files = parse.GetRequiredValue(_files).Select(path => (InputFile.NameOf(path), InputFile.ReadBytes(path)));
        var yard = ImportedYard.From(files, new()
        {
            Cranes = parse.GetValue(_cranes),
            Positions = _positions.ValueIn(parse, otherwise: null),
            Bays = _bays.ValueIn(parse, otherwise: null),
            DateOrder = _dateOrder.ValueIn(parse, otherwise: null),
            TimeZone = _timeZone.ValueIn(parse, otherwise: null),
        });

        var terminal = Write("terminal.json", ImportedTerminalFile.Write);
        var jobs = Write("jobs.csv", ImportedJobList.Write);
        ImportPrinter.Print(yard, (terminal, jobs), _format.ValueIn(parse), parse.Output);

        string Write(string name, Action<ImportedYard, TextWriter> write)
        {
            var path = Path.Combine(parse.GetRequiredValue(_out), name);
            if (OutputFile.WriteAndKeepOld(path, writer => write(yard, writer)) is { } kept)
                parse.Error.WriteLine(Printable.Of($"The earlier {path} was different, and is kept as {kept}."));
            return path;
        }
    }
}
