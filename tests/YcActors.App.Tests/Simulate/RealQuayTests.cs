using YcActors.App.Cli;
using YcActors.App.Import;
using YcActors.App.Report;
using YcActors.App.Tests.Cli;
using YcActors.Formats.Terminals;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Retelling;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;
using YcActors.Yard.Past;

namespace YcActors.App.Tests.Simulate;

/// <summary>The model against real terminals' logs.</summary>
public sealed class RealQuayTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [InlineData("busy-shift.csv", 1.06)]
    [InlineData("quiet-shift.xlsx", 1.03)]
    public async Task The_real_crews_replayed_pass_every_check_and_fall_short_of_the_limit(string log, double least)
    {
        var (terminal, trucks) = await Import(Paths.InReferenceData($"moves/{log}"));

        var verdict = VerdictOn(new(terminal, _ => []) { Shift = LoggedShift.Of(terminal, [.. trucks]) });

        Assert.All(verdict.Checks, check => Assert.True(check.Passed, $"{check}"));
        Assert.InRange(verdict.Limit.Rates.Average() / verdict.Real.Rates.Average(), least, 1.2);
    }

    [SkippableFact]
    public async Task A_log_with_slips_in_its_times_is_still_retold()
    {
        const int TimeOfFetch = 12;
        var lines = File.ReadLines(Paths.InReferenceData("moves/busy-shift.csv")).Select((line, number) =>
            string.Join(';', line.Split(';').Select((cell, at) => at == TimeOfFetch && number % 20 == 1 ? "" : cell)));
        var (terminal, trucks) = await Import(_folder.Write("moves.csv", string.Join('\n', lines)));

        var verdict = VerdictOn(new(terminal, _ => []) { Shift = LoggedShift.Of(terminal, [.. trucks]) });

        Assert.All(verdict.Checks, check => Assert.True(check.Passed, $"{check}"));
    }

    [Fact]
    public async Task Twins_that_another_machine_lifts_take_no_longer_than_they_did()
    {
        var (terminal, trucks) = await Import(Paths.InRepository("config/moves.xlsx"));
        var twins = trucks.Where(box => trucks.Exists(other =>
            other != box && other.QuayCrane == box.QuayCrane && other.IsTwinOf(box))).ToHashSet();
        var listed = trucks.Select(box => twins.Contains(box) ? box with { Place = new("", 0) } : box);

        var retold = LoggedShift.Of(terminal, [.. listed])!.Retold(terminal.Quay, new Chance(1))
            .Where(box => box.IsByOtherMachine).ToList();

        Assert.Equal(52, retold.Count);
        Assert.All(retold, box => Assert.Equal(box.Recorded!.Finish, box.Arrival + box.LiftTakes));
    }

    [Fact]
    public async Task Shadow_modes_history_of_a_shift_gives_the_same_model_as_its_export()
    {
        var (terminal, trucks) = await Import(Paths.InRepository("config/moves.xlsx"));
        var lifts = trucks.ConvertAll(truck => new PastJob(
            truck.Name, 0, 0, JobEnding.Done, truck.Zero!.Value + truck.Recorded!.Finish, "", truck.Place)
        {
            Crane = truck.Recorded.CraneId,
            Kind = truck.Kind,
            Vehicle = truck.Vehicle,
            Work = truck.Work,
            Vessel = truck.Vessel,
            QuayCrane = truck.QuayCrane,
            Sequence = truck.Sequence,
            HandedOverAt = truck.Zero + truck.HandedOverAt,
        });

        var shadow = VerdictOn(ShadowStudy.Of(terminal, lifts));
        var export = VerdictOn(new(terminal, _ => []) { Shift = LoggedShift.Of(terminal, [.. trucks]) });

        Assert.Equal((export.Logged, export.Study.Terminal.Quay), (shadow.Logged, shadow.Study.Terminal.Quay));
        Assert.All(shadow.Checks, check => Assert.True(check.Passed, $"{check}"));
        Assert.Equal(export.Limit.Rates.Average(), shadow.Limit.Rates.Average(), tolerance: 0.3);
    }

    private static QuayVerdict VerdictOn(Study study) => QuayVerdict.Of(
        study with { Policies = [Policy.Recorded], Runs = 3, Disturbances = new() { WithQuay = true } }, null, default)
        .Verdict;

    private async Task<(Terminal Terminal, List<Truck> Trucks)> Import(string log)
    {
        await CommandRun.Of(ImportCommand.Create(), log, "--out", _folder.Root);
        var terminal = TerminalFile.Read(_folder.PathOf("terminal.json"));
        var trucks = ListedTrucks.Read(_folder.PathOf("jobs.csv"), terminal, new() { WithOtherMachines = true });
        return (terminal, [.. Truck.NumberedInOrder(trucks)]);
    }
}
