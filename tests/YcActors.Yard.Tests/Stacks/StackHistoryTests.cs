using System.Collections.Concurrent;
using YcActors.Yard.Jobs;
using YcActors.Yard.Stacks;
using YcActors.Yard.Tests.Histories;

namespace YcActors.Yard.Tests.Stacks;

public sealed class StackHistoryTests
{
    [Fact]
    public void No_box_is_lost_or_doubled_and_none_is_instructed_while_it_is_known_to_be_buried()
    {
        var (first, count) =
            (HistoryTests.Setting("YC_FIRST_SEED", 1), HistoryTests.Setting("YC_HISTORIES", 2000) / 10);
        var (failures, seen) = (new ConcurrentDictionary<int, string>(), new ConcurrentBag<string>());

        Parallel.For(first, first + count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
        {
            var history = new StackHistory(seed, Office.Production);
            if (Record.Exception(history.Run) is { } failure)
                failures[seed] = $"{(failure is Violation ? failure.Message : failure)}";
            history.Seen.ToList().ForEach(seen.Add);
        });

        Assert.True(failures.IsEmpty,
            $"{failures.Count} failed.\n{string.Join('\n', failures.OrderBy(one => one.Key).Take(30))}");
        string[] wanted = ["Pick", "Drop", "Shift", "Rehandle", "Unsupported", "Astray", "Lowered"];
        Assert.All(wanted, kind => Assert.InRange(seen.Count(other => other == kind), count / 100, count));
    }

    [Fact]
    public void A_row_that_keeps_a_box_which_another_row_has_is_caught() => Assert.Contains(
        "counted once",
        Broken((terminal, row, ask, now) =>
            (ask.Command is CompareBoxes ? ask with { Command = null } : ask).ApplyTo(terminal, row, now)));

    [Fact]
    public void A_row_that_forgets_what_is_in_the_way_is_caught() => Assert.Contains(
        "on top",
        Broken((terminal, row, ask, now) =>
            ask.ApplyTo(terminal, row with { Jobs = row.Jobs.Map(Unhindered) }, now)));

    private static YardJob Unhindered(YardJob job) =>
        job.Stowage is { } stowage ? job with { Stowage = stowage with { Behind = null } } : job;

    private static IEnumerable<string?> Broken(Rules rules) => Enumerable.Range(1, 30)
        .Select(seed => (Record.Exception(new StackHistory(seed, rules).Run) as Violation)?.Guarantee);
}
