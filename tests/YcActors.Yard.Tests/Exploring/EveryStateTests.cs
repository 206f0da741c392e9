using Xunit.Abstractions;
using YcActors.Yard.Authority;
using YcActors.Yard.Layout;
using YcActors.Yard.Tests.Histories;

namespace YcActors.Yard.Tests.Exploring;

/// <summary>
/// Runs the production grants through every state of some small yards. docs/safety.md has a larger run.
/// </summary>
[Trait("Runs", "long")]
public sealed class EveryStateTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, SmallYard> Yards = new()
    {
        ["both cranes lag"] = new(Cranes: 2, Slots: 3, Separation: 1),
        ["three cranes"] = new(Cranes: 3, Slots: 4, Separation: 1) { FirstLaggard = 2, InFlight = 0 },
        ["stops and restacks"] =
            new(Cranes: 2, Slots: 4, Separation: 2) { FirstLaggard = 1, Stops = true, Restacks = true },
        ["upsets"] =
            new(Cranes: 2, Slots: 4, Separation: 2) { FirstLaggard = 1, Upsets = Enum.GetValues<Upset>()[1..] },
        ["row changes"] = new(Cranes: 2, Slots: 3, Separation: 2)
        {
            FirstLaggard = 1,
            InFlight = 0,
            RowChanges = true,
            Upsets = [Upset.Restore, Upset.Rehoming],
        },
        ["a crane in each row"] = new(Cranes: 2, Slots: 2, Separation: 1)
        {
            FirstLaggard = 1,
            InFlight = 0,
            RowChanges = true,
            HasCraneInB = true,
            Upsets = [Upset.Restore],
        },
    };

    /// <summary>These take minutes and gigabytes, so they run only with YC_LARGER_YARDS=1.</summary>
    private static readonly Dictionary<string, SmallYard> LargerYards = new()
    {
        ["three cranes and two reports in flight"] =
            new(Cranes: 3, Slots: 6, Separation: 2) { FirstLaggard = 2, InFlight = 2 },
        ["row changes and a report in flight"] = Yards["row changes"] with { InFlight = 1 },
        ["every fault at once"] = Yards["row changes"] with
        {
            Stops = true,
            Restacks = true,
            Upsets = Enum.GetValues<Upset>()[1..],
        },
    };

    private static readonly Core Real = new();

    private static readonly Dictionary<string, (string Yard, string Guarantee, Core Core)> Sabotage = new()
    {
        ["an instruction need not keep clear"] = ("upsets", "separation", Real with
        {
            Send = (grant, targets, _, apart) => Real.Send(grant, targets, [], apart),
        }),
        ["an instruction does not widen the grant"] = ("upsets", "separation", Real with
        {
            Send = (grant, targets, others, apart) =>
                Real.Send(grant, targets, others, apart) is { } sent ? sent with { Slots = grant.Slots } : null,
        }),
        ["a restack's other bay is left out"] = ("stops and restacks", "separation", Real with
        {
            Send = (grant, targets, others, apart) => Real.Send(grant, Stretch.At(targets.To), others, apart),
        }),
        ["a number need not be the crane's own"] = ("both cranes lag", "separation",
            Hearing((grant, number) => number - (number % InstructionNumbers.Step) + grant.Mark)),
        ["a report with no number is an acknowledgement"] =
            ("upsets", "separation", Hearing((grant, number) => number ?? grant.Last)),
        ["an acknowledgement stands for later instructions too"] =
            ("upsets", "separation", Hearing((grant, number) => grant.IsProof(number) ? grant.Last : number)),
        ["an old acknowledgement counts again"] = ("upsets", "separation", Real with
        {
            Hear = (grant, row, slot, number) => Real.Hear(grant with { Confirmed = 0, Floor = 0 }, row, slot, number),
        }),
        ["a surprise does not widen the grant"] = ("upsets", "separation", Real with
        {
            Hear = (grant, row, slot, number) =>
                grant.In(row)?.Contains(slot) == true ? Real.Hear(grant, row, slot, number) : grant,
        }),
        ["a surprise needs no new number"] = ("upsets", "separation", Real with
        {
            Hear = (grant, row, slot, number) =>
                Real.Hear(grant, row, slot, number) is var heard && heard.Floor > grant.Last
                ? heard with { Floor = grant.Floor }
                : heard,
        }),
        ["a stopped crane may be sent on"] = ("stops and restacks", "stop kept", Real with
        {
            Send = (grant, targets, others, apart) => Real.Send(grant with { Latch = null }, targets, others, apart),
        }),
        ["any resumption ends a stop"] =
            ("stops and restacks", "stop kept", Real with { Resume = (grant, _) => grant with { Latch = null } }),
        ["a second stop needs no new number"] = ("stops and restacks", "stop kept", Real with
        {
            Stop = grant => grant.Latch is null ? Real.Stop(grant) : grant,
        }),
        ["a transfer frees the rail before it is acknowledged"] = ("row changes", "separation", Real with
        {
            Dismiss = (grant, row) => Real.Dismiss(grant, row) with { Slots = Stretch.At(-9) },
        }),
        ["a newcomer is let in anywhere"] = ("row changes", "separation", Real with
        {
            Admit = (grant, entry, _, apart) => Real.Admit(grant, entry, [], apart),
        }),
        ["a lost crane may be sent to another row"] = ("row changes", "separation", Real with
        {
            Dismiss = (grant, row) => Real.Dismiss(grant, row) with { ToRow = row },
        }),
        ["a restore goes unnoticed"] = ("upsets", "separation", Real with
        {
            Fit = (terminal, crane, before, _) => Real.Fit(terminal, crane, before, null),
        }),
        ["numbers do not jump at a restore"] = ("upsets", "separation", Real with
        {
            Fit = (terminal, crane, before, at) =>
                Real.Fit(terminal, crane, before, at) is var grant && at is null
                    ? grant
                    : grant with { Last = 0, Floor = 1 },
        }),
        ["after a restore, a row waits only for its own cranes"] =
            ("a crane in each row", "separation", Real with { AllWait = false }),
        ["slots keep their numbers when a block is added"] = ("upsets", "separation", Real with
        {
            Fit = (terminal, crane, _, at) => Real.Fit(terminal, crane, terminal.FindRow(crane.Row)!, at),
        }),
        ["a crane that the file moves holds nothing of its old row"] = ("upsets", "separation", Real with
        {
            Fit = (terminal, crane, before, at) => Real.Fit(terminal, crane, before, at) with { Elsewhere = [] },
        }),
    };

    public static TheoryData<string> YardNames =>
        [.. HistoryTests.Setting("YC_LARGER_YARDS", 0) == 1 ? LargerYards.Keys : Yards.Keys];

    public static TheoryData<string> SabotageNames => [.. Sabotage.Keys];

    [Theory]
    [MemberData(nameof(YardNames))]
    public void No_state_is_unsafe_in_a_yard_with(string yard)
    {
        var states = (Yards.GetValueOrDefault(yard) ?? LargerYards[yard]).Explore();

        output.WriteLine($"{states} states");
        Assert.InRange(states, 10_000, int.MaxValue);
    }

    [Theory]
    [MemberData(nameof(SabotageNames))]
    public void An_unsafe_state_is_found_when(string sabotage)
    {
        var (yard, guarantee, core) = Sabotage[sabotage];

        Assert.Equal(guarantee, Assert.Throws<Violation>(() => (Yards[yard] with { Core = core }).Explore()).Guarantee);
    }

    private static Core Hearing(Func<Grant, long?, long?> misread) =>
        Real with { Hear = (grant, row, slot, number) => Real.Hear(grant, row, slot, misread(grant, number)) };
}
