using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Tests;

/// <summary>Small terminals and their trucks. A slot is 3 s of gantry, and a lift is 120 s.</summary>
internal static class Yards
{
    public static readonly Disturbances Clairvoyant = new() { Lookahead = TimeSpan.FromDays(1) };

    public static readonly Disturbances Rough = new()
    {
        EtaError = 0.3,
        ServiceSpread = 0.3,
        NoShowShare = 0.05,
        BreakdownEvery = TimeSpan.FromHours(2),
    };

    public static Terminal OneCrane => PaperSetting.All[0].Terminal;

    public static TheoryData<string> PolicyNames => [.. Policy.All.Select(policy => policy.Name)];

    public static Policy PolicyNamed(string name) => Policy.All.Single(policy => policy.Name == name);

    public static TimeSpan Seconds(double seconds) => TimeSpan.FromSeconds(seconds);

    /// <summary>Rows A, B and so on, of one block each, with cranes YC1, YC2 and so on at the given slots.</summary>
    public static Terminal Rows(int slots, params int[][] craneSlots)
    {
        var names = craneSlots.Select((_, index) => $"{(char)('A' + index)}").ToList();
        var places = names.Zip(craneSlots, (name, row) => row.Select(slot => new Place(name + "1", slot))).SelectMany(row => row);
        return new Terminal(
            [.. names.Select(name => new Row(name, [new Block(name + "1", slots)]))],
            [.. places.Select((place, index) => new CraneStart($"YC{index + 1}", place))]);
    }

    public static Truck Truck(string id, double arrival, int slot, string block = "A1") => new(id, new Place(block, slot), Seconds(arrival), Seconds(120));

    public static Scenario Known(Terminal terminal, params IEnumerable<Truck> trucks) => Clairvoyant.Befall(terminal, trucks, new Chance(1));

    public static IEnumerable<Truck> Generated(Terminal terminal, int seed, double hours, TrafficPattern pattern = TrafficPattern.Uniform, double rate = 16) =>
        new TrafficModel(pattern, rate).Trucks(terminal, new Chance(seed), TimeSpan.FromHours(hours));

    public static ScenarioResult Run(
        Terminal terminal, Policy policy, Scenario scenario, ZoneRule zones = ZoneRule.Planned) =>
        new ClosedLoop(terminal, policy, zones) { Traced = true }.Run(scenario);

    public static List<(string Job, double Start)> Starts(this ScenarioResult outcome) =>
        [.. outcome.Lifts.Select(lift => (lift.Truck.Name, lift.Start.TotalSeconds))];
}
