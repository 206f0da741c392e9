using System.Collections.Concurrent;
using System.Globalization;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Tests.Histories;

/// <summary>YC_HISTORIES and YC_FIRST_SEED choose the histories. A failure names its seed, and shows the end of that history.</summary>
public sealed class HistoryTests
{
    private static readonly Dictionary<string, Func<Command, RowState, RowState>> Sabotage = new()
    {
        ["a withdrawn instruction gives up its stretch at once"] = (_, row) => row with { Cranes = [.. row.Cranes.Select(crane => crane with { Withdrawn = [] })] },
        ["a zone change leaves jobs without a crane"] = (command, row) =>
            command is DrawZones ? row with { Jobs = row.Jobs.Map(job => job.IsPending ? job with { Crane = null } : job) } : row,
        ["a row forgets a job as soon as it has moved"] = (_, row) =>
            row with { DepartedJobs = row.DepartedJobs.Where(job => job.IsOpen).Aggregate(row.DepartedJobs, (jobs, job) => jobs.Without(job.Id)) },
        ["a zone change takes lifts with it"] = (command, row) =>
            command is DrawZones ? row with { Jobs = row.Jobs.Map(job => job.IsPending ? job : job with { Crane = row.Cranes[0].Id }) } : row,
        ["nobody steps aside"] = (_, row) => row with
        {
            Cranes = [.. row.Cranes.Select(crane => crane.Instruction?.Kind == InstructionKind.Move ? crane with { Instruction = new(InstructionKind.Hold) { Number = crane.Instruction.Number } } : crane)],
        },
    };

    [Fact]
    public void Cranes_keep_apart_and_every_job_keeps_one_owner_and_is_served_through_thousands_of_faulty_histories()
    {
        var (first, count) = (Setting("YC_FIRST_SEED", 1), Setting("YC_HISTORIES", 2000));
        var (failures, seen) = (new ConcurrentDictionary<int, string>(), new ConcurrentBag<string>());

        Parallel.For(first, first + count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
        {
            var history = new History(seed, RowRules.Decide);
            if (Record.Exception(history.Run) is { } failure)
                failures[seed] = failure is Violation ? failure.Message : failure.ToString();
            foreach (var kind in history.Seen)
                seen.Add(kind);
        });

        if (!failures.IsEmpty)
            Assert.Fail($"{failures.Count} histories failed.\n{string.Join('\n', failures.OrderBy(failure => failure.Key).Take(10).Select(failure => $"Seed {failure.Key}: {failure.Value}"))}\n{Story.Of(failures.Keys.Min())}");
        string[] wanted =
        [
            nameof(DrawZones), nameof(StopCrane), nameof(CancelJob), nameof(AdoptJob), nameof(AdoptCrane), nameof(AbortLift), nameof(PinJob),
            .. Enum.GetNames<InstructionKind>(),
        ];
        Assert.All(wanted, kind => Assert.InRange(seen.Count(each => each == kind), count / 10, count));
    }

    [Fact]
    public void A_seed_replays_its_history() => Assert.Equal(Story.Of(7), Story.Of(7));

    [Theory]
    [InlineData("a withdrawn instruction gives up its stretch at once", "separation")]
    [InlineData("a zone change leaves jobs without a crane", "one owner")]
    [InlineData("a row forgets a job as soon as it has moved", "one owner")]
    [InlineData("a zone change takes lifts with it", "lift kept")]
    [InlineData("nobody steps aside", "progress")]
    public void The_checkers_notice_a_rule_that_is_broken_on_purpose(string sabotage, string guarantee) => AssertBreaks(
        guarantee, (terminal, row, command, now) => RowRules.Decide(terminal, row, command, now).Then<RowState>(next => Sabotage[sabotage](command, next)));

    [Fact]
    public void The_checkers_notice_a_separation_that_is_one_slot_short() => AssertBreaks(
        "separation", (terminal, row, command, now) => RowRules.Decide(terminal with { SeparationSlots = terminal.SeparationSlots - 1 }, row, command, now));

    private static int Setting(string name, int usual) => Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

    private static void AssertBreaks(string guarantee, Rules rules) =>
        Assert.Contains(Enumerable.Range(1, 100), seed => (Record.Exception(new History(seed, rules).Run) as Violation)?.Guarantee == guarantee);
}
