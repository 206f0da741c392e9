using YcActors.Scheduling;
using YcActors.Yard.Alerts;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests;

/// <summary>Row A, one block of 72 slots, with cranes YC1, YC2… at the given slots. Row B has no crane. Times are seconds.</summary>
internal sealed class RowUnderTest
{
    public RowUnderTest(params int[] craneSlots)
    {
        Terminal = new Terminal(
            [new Row("A", [new Block("A1", 72)]), new Row("B", [new Block("B1", 36)])],
            [.. craneSlots.Select((slot, index) => new CraneStart($"YC{index + 1}", Slot(slot)))]);
        State = RowRules.Open(Terminal, "A", Start);
    }

    public Terminal Terminal { get; set; }

    public RowState State { get; set; }

    public double Now { get; set; }

    public static Place Slot(int slot) => new("A1", slot);

    public YardJob Job(string id) => State.LastKnownJob(id)!;

    public YardCrane Crane(string id = "YC1") => State.FindCrane(id)!;

    /// <summary>The crane's instruction, such as "Serve 36".</summary>
    public string? Told(string crane) => Crane(crane).Instruction is { } told ? $"{told.Kind} {told.Slot}".TrimEnd() : null;

    public Refusal Refused(Command command) => Assert.IsType<Refusal>(RowRules.Decide(Terminal, State, command, At(Now)).Refusal);

    /// <summary>Each command is heard when it happens, or now if that is later.</summary>
    public void Do(params Command[] commands)
    {
        foreach (var command in commands)
        {
            Now = Math.Max(Now, ((command as TimedCommand)?.At - Start)?.TotalSeconds ?? 0);
            Hear(command);
        }
    }

    /// <summary>The command is heard now, whatever its time says. Gives the warning.</summary>
    public string? Hear(Command command)
    {
        var decided = RowRules.Decide(Terminal, State, command, At(Now));
        Assert.Null(decided.Refusal);
        State = decided.State!;
        return decided.Warning;
    }

    public AlertKind[] Alerts() => [.. AlertRules.Of(Terminal, [State], At(Now)).Select(alert => alert.Kind)];

    public void Reopen(DateTimeOffset? restoredAt = null) =>
        State = RowRules.Reopen(Terminal, State, StartUpFindings.Of(Terminal, [State], restoredAt, At(Now)), At(Now));

    public void Expect(string id, int slot, double arrival, string? after = null) =>
        Do(new AnnounceJob(id, At(Now), Slot(slot)) { Arrival = At(arrival), After = after });

    public void Arrive(string id, int slot, string? after = null)
    {
        Expect(id, slot, Now, after);
        Do(new MarkArrived(id, At(Now)));
    }

    /// <summary>The crane is at the slot, and follows its latest instruction.</summary>
    public void Report(string crane, int slot) =>
        Do(new ReportPosition(crane, At(Now), Slot(slot), Crane(crane).Grant.Last));

    public void WaitUntil(double seconds)
    {
        Now = seconds;
        Do(new PassTime());
    }

    public CraneProblem Problem(string crane = "YC1") => new(Terminal, CraneBrief.Of(Terminal, State, Crane(crane)), At(Now));

    /// <summary>Does what the crane's actor does: plans, and proposes the first job.</summary>
    public CranePlan Plan(string crane = "YC1")
    {
        var plan = CraneSearch.Run(Problem(crane), new SearchOptions(), _ => StopRule.Never);
        Do(new ProposeNext(crane, At(Now), plan.FirstJob));
        return plan;
    }
}
