using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Tests.Histories;

/// <summary>Replays a history, and tells its end: each write with its tick, its command, and the row's cranes after it.</summary>
internal static class Story
{
    private const int Lines = 60;

    public static string Of(int seed)
    {
        var (history, lines) = (new History(seed, Office.Production), new List<string>());
        string Cranes(RowState row) => string.Join(" | ", row.Cranes.Select(crane => Describe(crane, history.Drivers.Single(driver => driver.Id == crane.Id))));
        history.Office.Written += (before, command, after) =>
        {
            if (command is JobCommand || Cranes(before) != Cranes(after))
                lines.Add($"{history.Network.Tick,3} {after.Id} {Describe(command)} | {Cranes(after)}");
        };
        _ = Record.Exception(history.Run);
        return $"Seed {seed}, separation {history.Terminal.SeparationSlots}, faults {history.Faults}:\n"
            + string.Join('\n', lines.TakeLast(Lines));
    }

    private static string Describe(YardCrane crane, Driver driver) =>
        $"{crane.Id}{(crane.Stopped ? " stopped" : "")} at {crane.Slot} (really {driver.Row.Id}{driver.Slot})"
        + $"{Describe(crane.Doubt)}"
        + $" {Describe(crane.Instruction)} [{string.Join(", ", crane.Withdrawn.Select(Describe))}]";

    private static string Describe(Doubt? doubt) =>
        doubt is null
            ? ""
            : $" {doubt.Cause} {doubt.Slots?.From}-{doubt.Slots?.To} {string.Join(',', doubt.Elsewhere)}";

    private static string Describe(Instruction? told) => told is null ? "-" : $"#{told.Number} {told.Kind} {told.Slot} {told.JobId}".TrimEnd();

    private static string Describe(Command command) => command.GetType().Name + command switch
    {
        ReportPosition report => $" {report.CraneId} {report.Place} #{report.Following} {report.At:mm:ss.fff}",
        PlaceCrane placed => $" {placed.CraneId} {placed.Place} {placed.At:mm:ss.fff}",
        CraneCommand crane => $" {crane.CraneId} {crane.At:mm:ss.fff}",
        JobCommand job => $" {job.JobId} {(job as AnnounceJob)?.Place}{(job as LiftCommand)?.CraneId} {job.At:mm:ss.fff}",
        _ => "",
    };
}
