using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Tests.Histories;

/// <summary>Replays a history, and tells its end: each write with its tick, its command, and the row's cranes after it.</summary>
internal static class Story
{
    private static readonly int Lines = HistoryTests.Setting("YC_STORY_LINES", 60);

    public static string Of(int seed, Numbers numbers = Numbers.All)
    {
        var (history, lines) = (new History(seed, Office.Production, numbers), new List<string>());
        string Cranes(RowState row) => string.Join(" | ", row.Cranes.Select(crane => Describe(crane, history.Drivers.Single(driver => driver.Id == crane.Id))));
        history.Office.Written += (before, command, after) =>
        {
            if (command is JobCommand || Cranes(before) != Cranes(after))
                lines.Add($"{history.Network.Tick,3} {after.Id} {Describe(command)} | {Cranes(after)}");
        };
        _ = Record.Exception(history.Run);
        var unnumbered = history.Drivers.Where(driver => !driver.NamesInstructions).Select(driver => driver.Id);
        return $"Seed {seed}, separation {history.Terminal.SeparationSlots}, faults {history.Faults}, "
            + $"no numbers from [{string.Join(' ', unnumbered)}]:\n"
            + string.Join('\n', lines.TakeLast(Lines));
    }

    private static string Describe(YardCrane crane, Driver driver) =>
        $"{crane.Id}{(crane.Stopped ? " stopped" : "")} at {crane.Slot} (really {driver.Row.Id}{driver.Slot})"
        + $" holds {crane.Claim.From}-{crane.Claim.To} {string.Join(',', crane.Grant.Elsewhere)} {crane.Doubt?.Cause}"
        + $" {(crane.Lifting is null ? "" : $"lifting {crane.Lifting} ")}{Describe(crane.Instruction)}";

    private static string Describe(Instruction? told) =>
        told is null ? "-" : $"#{told.Number} {told.Kind} {told.Slot} {told.FarSlot}{told.ToRow} {told.JobId}".Trim();

    private static string Describe(Command command) => command.GetType().Name + command switch
    {
        ReportPosition report => $" {report.CraneId} {report.Place} #{report.Following} {report.At:mm:ss.fff}",
        PlaceCrane placed => $" {placed.CraneId} {placed.Place} {placed.At:mm:ss.fff}",
        CraneCommand crane => $" {crane.CraneId} {crane.At:mm:ss.fff}",
        JobCommand job => $" {job.JobId} {(job as AnnounceJob)?.Place}{(job as LiftCommand)?.CraneId} {job.At:mm:ss.fff}",
        _ => "",
    };
}
