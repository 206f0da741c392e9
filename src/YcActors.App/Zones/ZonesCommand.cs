using System.Collections.Immutable;
using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Formats.JobLists;
using YcActors.Formats.Terminals;
using YcActors.Formats.Text;
using YcActors.Scheduling.Zones;
using YcActors.Yard.Layout;

namespace YcActors.App.Zones;

internal static class ZonesCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("file")
        {
            Description = "A job list in CSV, xlsx or JSON, with id, arrival and a place. - is standard input.",
        };
        var terminalFile = new Option<string>("--terminal") { Description = "The terminal file, with the rows and where each crane stands.", Required = true, HelpName = "file" };
        var moveCranes = new Option<bool>("--move-cranes") { Description = "Let the planner move cranes across rows." };
        var timeLimit = Flags.Duration("--time-limit", "When to give up the proof and print the best zones so far.", "10s");
        var (format, reading) = (Flags.Format(), new JobListFlags());
        var command = new Command("zones", "Finds the best zones for one window of jobs.") { file, terminalFile, moveCranes, timeLimit, format };
        reading.AddTo(command);
        command.SetAction(async (parse, stop) =>
        {
            var (path, options) = (parse.GetRequiredValue(file), reading.OptionsIn(parse));

            // Reading a pipe or a keyboard may never end, and cannot be cancelled.
            var terminal = await Task.Run(() => TerminalFile.Read(parse.GetRequiredValue(terminalFile)), stop).WaitAsync(stop);
            var jobs = await Task.Run(() => JobListFile.Read(path, options with { Terminal = terminal }), stop).WaitAsync(stop);

            var (began, limit) = (TimeProvider.System.GetTimestamp(), timeLimit.ValueIn(parse));
            var comparison = Compare(path, terminal, jobs, parse.GetValue(moveCranes), share =>
                stop.IsCancellationRequested || TimeProvider.System.GetElapsedTime(began) >= share * limit);
            foreach (var job in PartedFromPredecessors(jobs, comparison.Best))
                options.Warn!(Printable.Of($"Job {job.Id} comes after job {job.After}, which another crane serves. Zones are priced apart, so this order is not kept here."));
            new ZonesPrinter(terminal, comparison, parse.Output).Print(format.ValueIn(parse));
        });
        return command.WithExample("yc zones jobs.csv --terminal terminal.json", "yc zones jobs.csv --terminal terminal.json --move-cranes --format json");
    }

    private static ZoneComparison Compare(
        string path, Terminal terminal, ImmutableArray<ListedJob> jobs, bool moveCranes, Func<double, bool> isSpent)
    {
        RailPart[] rows = [.. terminal.Rows.Select(row => WholeRow(terminal, row, jobs))];
        try
        {
            return moveCranes
                ? MovedCranes.Compare(terminal, rows, isSpent)
                : ZoneComparison.Of(rows, new() { ShouldStop = () => isSpent(1) });
        }
        catch (ArgumentException refusal)
        {
            var remedy = !rows.Any(ZoneComparison.LacksACrane) ? "" : $" Add a crane to the terminal file{(moveCranes ? "" : ", or use --move-cranes")}.";
            throw new Faults(InputFile.NameOf(path)).Fatal(refusal.Message + remedy);
        }
    }

    private static RailPart WholeRow(Terminal terminal, Row row, ImmutableArray<ListedJob> jobs) => new(
        row.Id,
        1,
        row.Slots,
        row.Gantry,
        [.. terminal.Cranes.Where(crane => row.Contains(crane.Place)).Select(crane => new RailCrane(crane.Id, row.SlotOf(crane.Place))).OrderBy(crane => crane.Slot)],
        [.. jobs.Where(job => row.FindBlock(job.Block!) is not null)
            .Select(job => job.ToJob(row.SlotOf(new(job.Block!, job.Slot)), terminal.ServiceOf(job.Kind)))])
    {
        LatenessFactor = terminal.Dispatch.LatenessFactor,
    };

    private static IEnumerable<ListedJob> PartedFromPredecessors(ImmutableArray<ListedJob> jobs, Zoning zoning)
    {
        var craneOf = zoning.Rails.SelectMany(rail => rail.Zones).SelectMany(zone => zone.Plan.Order.Select(id => (id, zone.Crane))).ToDictionary();
        return jobs.Where(job => job.After is { } predecessor && craneOf[predecessor] != craneOf[job.Id]);
    }
}
