using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Tests.Histories;

/// <summary>Takes one rule out at a time, to show that the histories would have found its lack.</summary>
[Trait("Runs", "long")]
public sealed class SabotageTests
{
    private static readonly Dictionary<string, (string Guarantee, Faults Faults, Rules Rules)> Sabotage = new()
    {
        ["a withdrawn instruction gives up its stretch at once"] =
            ("separation", Faults.None, Cranes(crane => crane with
            {
                Grant = crane.Grant.Vouch(crane.Row, crane.Slot, crane.Grant.Last),
            })),
        ["the separation is one slot short"] = ("separation", Faults.None, (terminal, row, ask, now) =>
            ask.ApplyTo(terminal with { SeparationSlots = terminal.SeparationSlots - 1 }, row, now)),
        ["a zone change leaves jobs without a crane"] = ("one owner", Faults.None, After<DrawZones>(row =>
            row with { Jobs = row.Jobs.Map(job => job.IsPending ? job with { Crane = null } : job) })),
        ["a row forgets a job as soon as it has moved"] = ("one owner", Faults.None, After<AnnounceJob>(row =>
            row with { DepartedJobs = JobSet.Empty })),
        ["a zone change takes lifts with it"] = ("lift kept", Faults.None, After<DrawZones>(row =>
            row with { Jobs = row.Jobs.Map(job => job.IsPending ? job : job with { Crane = row.Cranes[0].Id }) })),
        ["nobody steps aside"] = ("progress", Faults.None, Cranes(crane =>
            crane.Instruction is { Kind: InstructionKind.Move } move
                ? crane with { Instruction = new(InstructionKind.Hold) { Number = move.Number } }
                : crane)),

        ["a report that loses on time is dropped"] = ("separation", Faults.Whims | Faults.Clocks, Unless(
            (row, command) => command is ReportPosition report && report.At < row.FindCrane(report.CraneId)?.SlotAsOf)),
        ["a stop that loses on time is dropped"] = ("stop kept", Faults.Clocks, Unless(
            (row, command) => command is StopCrane stop && stop.At < row.FindCrane(stop.CraneId)?.StoppedAsOf)),
        ["times may lie in the future"] = ("progress", Faults.Whims | Faults.Clocks, (terminal, row, ask, now) =>
            ask.ApplyTo(terminal, row, Times.Later(now, (ask.Command as TimedCommand)?.At ?? now))),
        ["cranes may swap their order"] = ("separation", Faults.WrongNames, Instead((_, command) =>
            command is ReportPosition report ? Believed(report) : command)),
        ["a crane claims nothing in other rows"] = ("separation", Faults.WrongNames, After<Command>(row =>
            row.With([.. row.DepartedCranes.Select(crane => crane.Holding(crane.Grant with { Elsewhere = [] }))]))),
        ["a restore goes unnoticed"] = ("separation", Faults.Restore, Cranes(crane =>
            crane.IsLost ? crane.Found(crane.Grant.Vouch(crane.Row, crane.Slot, 0), crane.Slot) : crane)),
        ["standing still frees nothing"] = ("unattended progress", Faults.None, Cranes(crane =>
            crane with { NamesInstructions = true })),
        ["a position ends no doubt"] = ("unattended progress", Faults.None, Unless(
            (row, command) => command is ReportPosition report && row.FindCrane(report.CraneId)?.Doubt is not null)),
        ["operators cannot close a job"] = ("progress", Faults.ForgottenTaps, Unless(
            (_, command) => command is CloseJob or CancelJob { By: not null })),
        ["early events are forgotten"] = ("unattended progress", Faults.None, (terminal, row, ask, now) =>
            (ask with { Early = [] }).ApplyTo(terminal, row, now)),
    };

    private static readonly string[] OfGuesses =
        ["standing still frees nothing", "times may lie in the future", "a crane claims nothing in other rows"];

    public static TheoryData<string> Names => [.. Sabotage.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_checkers_notice_when(string sabotage)
    {
        var (guarantee, faults, rules) = Sabotage[sabotage];
        string? Broken(int seed, Rules by)
        {
            var numbers = OfGuesses.Contains(sabotage) ? Numbers.None : Numbers.All;
            var history = new History(seed, by, numbers, faults) { Unattended = guarantee == "unattended progress" };
            var failure = Record.Exception(history.Run);
            return (failure as Violation)?.Guarantee ?? failure?.Message;
        }

        Assert.Contains(
            Enumerable.Range(1, 300),
            seed => Broken(seed, rules) == guarantee && Broken(seed, Office.Production) is null);
    }

    private static PlaceCrane Believed(ReportPosition report) => new(report.CraneId, report.At, report.Place);

    private static Rules Cranes(Func<YardCrane, YardCrane> change) => (terminal, row, ask, now) =>
    {
        var (next, answer) = ask.ApplyTo(terminal, row, now);
        return (next with { Cranes = [.. next.Cranes.Select(change)] }, answer);
    };

    private static Rules After<TCommand>(Func<RowState, RowState> change) => (terminal, row, ask, now) =>
    {
        var (next, answer) = ask.ApplyTo(terminal, row, now);
        return (ask.Command is TCommand ? change(next) : next, answer);
    };

    private static Rules Instead(Func<RowState, Command?, Command?> change) =>
        (terminal, row, ask, now) => (ask with { Command = change(row, ask.Command) }).ApplyTo(terminal, row, now);

    private static Rules Unless(Func<RowState, Command?, bool> isDropped) =>
        Instead((row, command) => isDropped(row, command) ? null : command);
}
