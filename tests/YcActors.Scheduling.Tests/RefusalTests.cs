using static YcActors.Scheduling.Tests.Support.Examples;

namespace YcActors.Scheduling.Tests;

public sealed class RefusalTests
{
    private static readonly Job A = Truck("a", 0, 1);
    private static readonly Job B = Truck("b", 0, 2);

    private static readonly Dictionary<string, Func<object>> Faults = new()
    {
        ["Two jobs have the id 'a'"] = () => Solver.Solve(Block(A, A)),
        ["Job number 2 has no id"] = () => Solver.Solve(Block(A, B with { Id = null! })),
        ["cycle 'a' after 'b' after 'a'"] = () => Solver.Solve(Block(A with { After = "b" }, B with { After = "a" })),
        ["cycle 'b' after 'b'"] = () => Solver.Solve(Block(A with { After = "b" }, B with { After = "b" })),
        ["'a' comes after 'x', but there is no such job"] = () => Solver.Solve(Block(A with { After = "x" })),
        ["'x' is to be served first"] = () => Solver.Solve(Block(A) with { First = "x" }),
        ["'b' cannot be served first, because it comes after 'a'"] = () => Solver.Solve(Block(A, B with { After = "a" }) with { First = "b" }),
        ["'a' is in slot 0, but slots count from 1"] = () => Solver.Solve(Block(A with { Slot = 0 })),
        ["'b' is in slot 2, but the slots are 1 to 1"] = () => Solver.Evaluate(new([B], Measured([0])), []),
        ["starts in slot 3"] = () => Solver.Solve(new([A], Gantry.Along([0, 6.5], 7.8)) { StartSlot = 3 }),
        ["negative service"] = () => Solver.Solve(Block(A with { Service = Seconds(-1) })),
        ["weight of job 'a'"] = () => Solver.Solve(Block(A with { Weight = -1 })),
        ["weight of job 'b'"] = () => Solver.Solve(Block(B with { Weight = double.NaN })),
        ["lateness factor"] = () => Solver.Solve(Block(A) with { LatenessFactor = double.PositiveInfinity }),
        ["overtake limit is negative"] = () => Solver.Solve(Block(A) with { OvertakeLimit = Seconds(-1) }),
        ["too large to add up"] = () => Solver.Solve(Block(A with { Arrival = TimeSpan.MinValue }, B with { Arrival = TimeSpan.MaxValue })),
        ["weights are too large"] = () => Solver.Solve(Block(A with { Weight = 0.001 }, B with { Weight = 1e6, Arrival = Seconds(-1e9) })),
        ["5001 jobs, and the limit is 5000"] = () => Solver.Solve(Rush(Solver.MaxJobs + 1)),
        ["no algorithm 99"] = () => Solver.Solve(Block(A), new() { Algorithm = (Algorithm)99 }),
        ["row 2 of 2 has 1 columns"] = () => Measured([0, 1], [1]),
        ["from slot 2 to slot 1 is negative"] = () => Measured([0, 1], [-1, 0]),
        ["no rows"] = () => Measured(),
        ["speed must be above zero"] = () => Gantry.Uniform(6.5, 0),
        ["slot length"] = () => Gantry.Uniform(double.NaN, 7.8),
        ["no slot 0"] = () => Rail.Between(1, 0),
    };

    public static TheoryData<string> Messages => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void Bad_input_is_refused_with_its_cause(string message) =>
        Assert.Contains(message, Assert.Throws<ArgumentException>(Faults[message]).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(Algorithm.AStar, "A* reached its memory cap")]
    [InlineData(Algorithm.PureGreedy, "Pure greedy search reached its memory cap")]
    public void Best_first_search_stops_at_its_memory_cap(Algorithm algorithm, string message) =>
        Assert.StartsWith(message, Assert.Throws<MemoryCapException>(() => Solver.Solve(Rush(30), new() { Algorithm = algorithm })).Message, StringComparison.Ordinal);

    [Fact]
    public void The_largest_times_mean_never_and_are_not_refused()
    {
        var window = Block(A with { Due = TimeSpan.MaxValue, Weight = 1000 }, B) with { OvertakeLimit = TimeSpan.MaxValue };

        Assert.Equal(123, Solver.Solve(window).Cost);
    }

    [Fact]
    public void A_window_keeps_its_cost_when_its_times_count_from_long_ago()
    {
        var (window, shift) = (Rush(12), TimeSpan.FromDays(20_000));
        var shifted = window with { FreeAt = shift, Jobs = [.. window.Jobs.Select(job => job with { Arrival = job.Arrival + shift })] };

        Assert.Equal(Solver.Solve(window).Cost, Solver.Solve(shifted).Cost);
    }
}
