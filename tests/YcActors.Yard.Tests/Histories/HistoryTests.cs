using System.Collections.Concurrent;
using System.Globalization;
using Xunit.Abstractions;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Tests.Histories;

/// <summary>
/// YC_HISTORIES and YC_FIRST_SEED choose the histories. A failure names its seed, and shows the end of that history.
/// </summary>
public sealed class HistoryTests(ITestOutputHelper output)
{
    private static readonly int First = Setting("YC_FIRST_SEED", 1);
    private static readonly int Count = Setting("YC_HISTORIES", LongRuns.Sample(2000));

    [Fact]
    public void Cranes_that_acknowledge_keep_apart_and_every_job_is_served_through_thousands_of_faulty_histories()
    {
        var (failures, seen) = Run(Numbers.All);

        if (failures.Count > 0)
            Assert.Fail($"{failures.Count} failed.\n{Story.Of(failures.Keys.Min())}");
        string[] wanted =
        [
            nameof(DrawZones), nameof(StopCrane), nameof(CancelJob), nameof(AdoptCrane), nameof(AbortLift),
            nameof(PinJob), nameof(PlaceCrane), nameof(CloseJob), nameof(SetClosure), nameof(StopYard),
            nameof(MoveAtQuay), nameof(TimeJobs), .. Enum.GetNames<InstructionKind>(),
        ];
        Assert.All([nameof(Crossing), nameof(CallOffTransfer), nameof(SetBreaks), nameof(Rehandles)], kind =>
            Assert.InRange(seen.GetValueOrDefault(kind), Count / 50, Count));
        Assert.All(wanted, kind => Assert.InRange(seen.GetValueOrDefault(kind), Count / 20, Count));
    }

    // Their places are guessed, and some guesses must be wrong. docs/safety.md has the share.
    [Theory]
    [InlineData(nameof(Numbers.Some))]
    [InlineData(nameof(Numbers.None))]
    [Trait("Runs", "long")]
    public void Cranes_without_numbers_fail_in_at_most_one_history_in_two_hundred(string numbers) =>
        Assert.InRange(Run(Enum.Parse<Numbers>(numbers)).Failures.Count, 0, (Count + 199) / 200);

    [Fact]
    public void A_seed_replays_its_history() => Assert.Equal(Story.Of(7), Story.Of(7));

    private (IDictionary<int, string> Failures, ConcurrentDictionary<string, int> Seen) Run(Numbers numbers)
    {
        var (failures, seen) = (new ConcurrentDictionary<int, string>(), new ConcurrentDictionary<string, int>());
        Parallel.For(First, First + Count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
        {
            var history = new History(seed, Office.Production, numbers);
            if (Record.Exception(history.Run) is { } failure)
                failures[seed] = $"({history.Faults}) {(failure is Violation ? failure.Message : failure)}";
            foreach (var kind in history.Seen)
                seen.AddOrUpdate(kind, 1, (_, histories) => histories + 1);
        });
        foreach (var failure in failures.OrderBy(failure => failure.Key).Take(1000))
            output.WriteLine($"Seed {failure}");
        return (failures, seen);
    }

    internal static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;
}
