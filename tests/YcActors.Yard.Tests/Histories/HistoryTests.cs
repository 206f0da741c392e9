using System.Collections.Concurrent;
using System.Globalization;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Tests.Histories;

/// <summary>
/// YC_HISTORIES and YC_FIRST_SEED choose the histories. A failure names its seed, and shows the end of that history.
/// </summary>
public sealed class HistoryTests
{
    [Fact]
    public void Cranes_keep_apart_and_every_job_keeps_one_owner_and_is_served_through_thousands_of_faulty_histories()
    {
        var (first, count) = (Setting("YC_FIRST_SEED", 1), Setting("YC_HISTORIES", LongRuns.Sample(2000)));
        var (failures, seen) = (new ConcurrentDictionary<int, string>(), new ConcurrentDictionary<string, int>());

        Parallel.For(first, first + count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
        {
            var history = new History(seed, Office.Production);
            if (Record.Exception(history.Run) is { } failure)
                failures[seed] = $"({history.Faults}) {(failure is Violation ? failure.Message : failure)}";
            foreach (var kind in history.Seen)
                seen.AddOrUpdate(kind, 1, (_, histories) => histories + 1);
        });

        var listed = failures.OrderBy(failure => failure.Key).Take(1000).Select(failure => $"Seed {failure}");
        if (!failures.IsEmpty)
            Assert.Fail($"{failures.Count} failed.\n{string.Join('\n', listed)}\n{Story.Of(failures.Keys.Min())}");
        string[] wanted =
        [
            nameof(DrawZones), nameof(StopCrane), nameof(CancelJob), nameof(AdoptCrane), nameof(AbortLift),
            nameof(PinJob), nameof(PlaceCrane), nameof(CloseJob), .. Enum.GetNames<InstructionKind>(),
        ];
        Assert.All([nameof(Crossing), nameof(CallOffTransfer), nameof(SetBreaks)], kind =>
            Assert.InRange(seen.GetValueOrDefault(kind), count / 50, count));
        Assert.All(wanted, kind => Assert.InRange(seen.GetValueOrDefault(kind), count / 20, count));
    }

    // Late reports, in orders too rare for the run above to meet.
    [Theory]
    [InlineData(18481)]
    [InlineData(30098)]
    [InlineData(53975)]
    [InlineData(79269)]
    [InlineData(129360)]
    [InlineData(257011)]
    [InlineData(333941)]
    [InlineData(371343)]
    [InlineData(677871)]
    [InlineData(832584)]
    [InlineData(902052)]
    [InlineData(1160616)]
    [InlineData(2088421)]
    public void Cranes_keep_apart_and_keep_working_in_a_rare_history(int seed) =>
        Assert.Null(Record.Exception(new History(seed, Office.Production).Run));

    [Fact]
    public void A_seed_replays_its_history() => Assert.Equal(Story.Of(7), Story.Of(7));

    internal static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;
}
