using System.CommandLine;
using System.Data.Common;
using YcActors.App.Cli;
using YcActors.App.Serve;
using YcActors.Formats;
using YcActors.Formats.Terminals;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Reports;
using YcActors.Simulation.Studies;
using YcActors.Storage.Databases;
using YcActors.Storage.History;
using YcActors.Yard.Layout;
using YcActors.Yard.Past;

namespace YcActors.App.Report;

internal sealed class ReportCommand
{
    private const int MostJobs = 2_000_000;
    private const int MostStories = 10;

    private readonly SettingSources _sources = new(ServeSettings.All);

    private readonly Option<string> _from = new("--from")
    {
        Description = "Such as 2026-03-14T06:00, in the terminal's time zone or else UTC, or 2026-03-14T06:00+01:00. "
            + "By default, a day before the end.",
        HelpName = "time",
    };

    private readonly Option<string> _to = new("--to") { Description = "By default, now.", HelpName = "time" };

    private readonly Option<string> _out = new("--out")
    {
        Description = "The report, which needs only a browser.",
        HelpName = "file.html",
        DefaultValueFactory = _ => "history.html",
    };

    private readonly Option<string> _story = new("--story")
    {
        Description = "Tell the story of this vehicle, container or job, instead of those of the longest waits.",
        HelpName = "id",
    };

    private readonly Flag<OutputFormat> _format = Flags.Format();

    public static Command Create()
    {
        var report = new ReportCommand();
        var command = new Command(
            "report", "Writes the history as one HTML file. Lifts from shadow mode are compared with our plans.")
        {
            report._from, report._to, report._out, report._story, report._format,
        };
        report._sources.AddFlagsTo(command, ServeSettings.Data, DatabaseFlags.Connection, ServeSettings.Terminal);
        command.SetAction(report.Run);
        return command.WithExample("yc report --data yc-data --from 2026-03-14T06:00 --to 2026-03-14T18:00");
    }

    private static Terminal? TerminalIn(SettingValues values, Func<DbConnection> database) =>
        TerminalLog.Latest(database) is { } stored && !values.IsGiven(ServeSettings.Terminal)
            ? TerminalFile.Parse(stored.File, "The stored terminal file", _ => stored.Roads!)
            : values.Optional(ServeSettings.Terminal)?.Terminal;

    private static async Task<(Verdict, string)?> Compare(
        IEnumerable<PastJob> finished, Terminal? terminal, TextWriter error, CancellationToken stop)
    {
        var lifts = finished
            .Where(lift => lift is { Shadow: true, Crane: not null } && terminal?.Locate(lift.Place).Refusal is null)
            .Where(lift => terminal?.IsOtherMachine(lift.Crane) != true || lift.HandedOverAt is not null)
            .Take(ShadowStudy.MostLifts + 1)
            .ToList();
        if (lifts.TrueForAll(lift => terminal?.IsOtherMachine(lift.Crane) == true))
            return null;
        if (terminal is null)
            throw new BadInputException("--terminal is missing. The lifts from shadow mode are replayed on it.");
        if (lifts.Count > ShadowStudy.MostLifts)
            error.WriteLine($"Warning: Only the first {Words.Count(ShadowStudy.MostLifts, "lift")} are replayed.");
        lifts = [.. lifts.Take(ShadowStudy.MostLifts)];
        try
        {
            var study = ShadowStudy.Of(terminal, lifts);
            var verdict = await ProgressBar.While("Replaying", error, progress => Verdict.Of(study, progress, stop));
            verdict = await ProgressBar.While("Trying fewer machines", error, done => verdict.WithSpare(done, stop));
            return (verdict, ShadowStudy.Describe(lifts, study));
        }
        catch (Exception fault) when (fault is RefusedException or BadInputException)
        {
            error.WriteLine($"Warning: The lifts from shadow mode could not be replayed. {fault.Message}");
            return null;
        }
    }

    private async Task Run(ParseResult parse, CancellationToken stop)
    {
        var values = _sources.Read(parse, Environment.GetEnvironmentVariables(), _ => { });
        try
        {
            var format = _format.ValueIn(parse);
            var page = await Read(parse, values, stop);
            var path = parse.GetRequiredValue(_out);
            OutputFile.Write(path, writer => writer.Write(page));
            ReportOutput.Print(page, path, format, parse.Output);
        }
        catch (Exception fault) when (fault is DatabaseException or DbException)
        {
            throw new BadInputException(fault.Message);
        }
    }

    private async Task<HistoryPage> Read(ParseResult parse, SettingValues values, CancellationToken stop)
    {
        var database = values.Optional(DatabaseFlags.Connection) is { } connection
            ? Visits.ToPostgres(connection)
            : Visits.ToFolder(values.Get(ServeSettings.Data));
        var (history, terminal) = (new HistoryQueries(database), TerminalIn(values, database));
        var zone = terminal?.TimeZone;
        var asked = TimeRange.Read(parse.GetValue(_from), parse.GetValue(_to), DateTimeOffset.UtcNow, zone);
        var range = asked.State ?? throw new BadInputException($"--{asked.Refusal}.");
        if (history.HasMoreThan(MostJobs, range))
            throw new BadInputException($"That time holds over {Words.Count(MostJobs, "job")}. Give a shorter one.");

        var tallies = Enum.GetValues<Grouping>().ToDictionary(by => by, by => new Tally(by, range.ClocksIn(zone)));
        var longest = new PriorityQueue<PastJob, double>();
        foreach (var (job, gate) in history.Finished(range))
        {
            stop.ThrowIfCancellationRequested();
            foreach (var tally in tallies.Values)
                tally.Add(job, gate);
            if (job.WaitSeconds is { } wait)
                longest.Enqueue(job, wait);
            if (longest.Count > MostStories)
                longest.Dequeue();
        }

        var worstFirst = longest.UnorderedItems.OrderByDescending(job => job.Priority).Select(job => job.Element);
        var name = parse.GetValue(_story);
        var stories = name is null ? [.. worstFirst.Select(history.Visit)] : history.Story(name, MostStories);
        var figures = tallies.ToDictionary(tally => tally.Key, tally => tally.Value.Figures);
        var events = history.EventsIn(range, HistoryPage.MostEvents + 1).ToList();
        return new HistoryPage(terminal ?? new([], []), range, figures, stories, events)
        {
            StoryOf = name,
            Comparison = await Compare(history.Lifts(range, MostJobs), terminal, parse.Error, stop),
        };
    }
}
