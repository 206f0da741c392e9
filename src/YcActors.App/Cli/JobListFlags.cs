using System.CommandLine;
using YcActors.Formats;
using YcActors.Formats.JobLists;
using YcActors.Formats.Text;
using YcActors.Formats.Times;

namespace YcActors.App.Cli;

/// <summary>The flags of every command that reads a job list.</summary>
internal sealed class JobListFlags
{
    private readonly Flag<WrittenTime?> _now = new(
        "--now", "When the crane is free, for a list of clock times or dates. By default, at the first arrival.", null, ParseNow)
    {
        HelpName = "time",
    };

    private readonly Flag<DateOrder?> _dateOrder = Flags.Choice<DateOrder?>(
        "--date-order", "Whether 03/04/26 has the day, the month or the year first.", DateOrders.Names);

    private readonly Flag<char?> _decimalMark = Flags.Choice<char?>(
        "--decimal-mark", "Which of 1.234 and 1,234 has decimals.", [("point", '.'), ("comma", ',')]);

    private readonly Flag<TimeUnit?> _timeUnit = Flags.Choice<TimeUnit?>(
        "--time-unit", "Whether the time 46095.5 is seconds or a spreadsheet's days.", [("seconds", TimeUnit.Seconds), ("days", TimeUnit.Days)]);

    public void AddTo(Command command)
    {
        foreach (var option in new Option[] { _now, _dateOrder, _decimalMark, _timeUnit })
            command.Add(option);
    }

    public JobListOptions OptionsIn(ParseResult parse) => new()
    {
        Now = _now.ValueIn(parse, otherwise: null),
        DateOrder = _dateOrder.ValueIn(parse, otherwise: null),
        DecimalMark = _decimalMark.ValueIn(parse, otherwise: null),
        TimeUnit = _timeUnit.ValueIn(parse, otherwise: null),
        Warn = warning => parse.Error.WriteLine($"Warning: {warning}"),
    };

    private static WrittenTime ParseNow(string text) =>
        new TimeReader().ReadTimeOrDay(text)
        ?? throw new BadInputException($"{Printable.Quoted(text)} is not allowed. {WrittenTime.Advice}");
}
