using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Tests.Histories;

/// <summary>One small yard, drawn from a seed, through a spell of faults and then a calm in which all must come right.</summary>
internal sealed class History
{
    private const int FaultyTicks = 50;
    private const int CalmTicks = 400;

    public History(int seed, Rules rules, Numbers numbers = Numbers.All, Faults? faults = null)
    {
        (Network, Numbers) = (new Network(seed), numbers);
        var random = Network.Random;
        (Network.Unreliability, Deafness) = (Network.Any([0, 0.05, 0.2]), Network.Any([0, 0.3, 0.8]));
        Faults = faults ?? (Faults)Enum.GetValues<Faults>().Where(_ => random.Next(4) == 0).Sum(fault => (int)fault);
        Terminal = RandomTerminal(random, isStrict: numbers == Numbers.All && random.Next(4) == 0);
        Office = new Office(Terminal, Network, rules);
        Drivers = [.. Terminal.Cranes.Select(crane => new Driver(crane.Id, Terminal.HomeRowOf(crane.Id)!, crane.Place.Slot, this))];
    }

    public Network Network { get; }

    public Terminal Terminal { get; }

    public Office Office { get; }

    public Driver[] Drivers { get; }

    public Dictionary<string, Truck> Trucks { get; } = [];

    /// <summary>The chance that a driver overlooks an instruction, each time that it is shown.</summary>
    public double Deafness { get; }

    public Faults Faults { get; }

    /// <summary>Whether all must come right with no operator's help.</summary>
    public bool Unattended { get; init; }

    public Numbers Numbers { get; }

    /// <summary>The kinds of command that changed a row, and of instruction that were given.</summary>
    public HashSet<string> Seen { get; } = [];

    public void Run()
    {
        Office.Written += Check;
        var mishaps = new Mishaps(this);
        if (Numbers == Numbers.All)
            Office.RecallNumbers();
        if (Has(Faults.Stacks))
            mishaps.Stock();
        while (Network.Tick < FaultyTicks)
        {
            mishaps.Happen();
            Tick();
        }

        Network.Faulty = false;
        if (Has(Faults.Closures))
            mishaps.OpenAll();
        var guarantee = Unattended ? "unattended progress" : "progress";
        foreach (var driver in Drivers.Where(driver => driver.Broken && Network.Random.Next(3) > 0))
            driver.Resume();
        while (ProgressChecks.Unfinished(this) is var unfinished && (unfinished is not null || Network.Tick < FaultyTicks + 15))
        {
            Violation.Unless(Network.Tick < FaultyTicks + CalmTicks, guarantee, unfinished!);
            mishaps.SetStraight();
            if (!Unattended)
                Operator.AnswerAnAlert(this);
            Tick();
        }
    }

    public bool Has(Faults fault) => (Faults & fault) != 0;

    public Driver Driver(string id) => Drivers.Single(driver => driver.Id == id);

    public bool LooksClear(Driver driver, Row row, int slot) => !Has(Faults.Whims)
        || !Array.Exists(Drivers, other => other != driver && other.Row == row && other.Slot == slot);

    private void Check(RowState before, Command command, RowState after)
    {
        foreach (var crane in after.Cranes.Where(crane =>
            crane.Instruction?.Number > (before.LastKnownCrane(crane.Id)?.Grant.Last ?? 0)))
            Driver(crane.Id).Tell(crane.Instruction!, after.Id);
        foreach (var job in after.Jobs)
        {
            if (Trucks.GetValueOrDefault(job.Id) is { ForBox: not null } truck)
                truck.Place = job.Place;
        }

        RailChecks.Check(this, before, after);
        JobChecks.Check(this, before, command, after);
        Seen.Add(command.GetType().Name);
        if (after.Cranes.Any(crane => crane.IsOnRail && before.FindCrane(crane.Id)?.AwaitsEntry == true))
            Seen.Add(nameof(Crossing));
        if (after.Cranes.Any(crane => crane.Instruction is { FarSlot: not null, Lift.For: not null }))
            Seen.Add(nameof(Rehandles));
        Seen.UnionWith(after.Cranes.Select(crane => crane.Instruction?.Kind.ToString()).OfType<string>());
    }

    private void Tick()
    {
        foreach (var driver in Drivers)
            driver.Tick();
        Office.Tick();
        Network.Advance();
    }

    private static Terminal RandomTerminal(Random random, bool isStrict)
    {
        var separation = random.Next(1, 5);
        Row[] rows = [.. "AB"[..random.Next(1, 3)].Select(row => new Row($"{row}", [new Block($"{row}1", random.Next(12, 28))]))];
        var cranes = rows.SelectMany(row =>
        {
            var count = random.Next(row.Id == "A" ? 2 : 0, Math.Min(4, row.Slots / separation) + 1);
            var slack = Enumerable.Range(0, count).Select(_ => random.Next(row.Slots - ((count - 1) * separation))).Order();
            return slack.Select((spare, index) => new CraneStart($"{row.Id}C{index}", row.PlaceOf(1 + spare + (index * separation))));
        });
        return new Terminal([.. rows], [.. cranes])
        {
            SeparationSlots = separation,
            Service = 2 * Network.TickLength,
            RowTransfer = 5 * Network.TickLength,
            Crossings = rows.Length == 1 || random.Next(2) == 0 ? [] :
            [
                new([.. rows.Select(row => row.PlaceOf(random.Next(1, row.Slots + 1)))], Network.TickLength),
            ],
            UsualBay = new(Stacks: 2, Tiers: 3),
            Dispatch = new()
            {
                AbortHoldOff = 3 * Network.TickLength,
                OvertakeLimit = random.Next(2) == 0 ? null : 8 * Network.TickLength,
                RequireAcknowledgement = isStrict,
            },
        };
    }
}

/// <summary>A checker's verdict. It names the guarantee that was broken.</summary>
internal sealed class Violation(string guarantee, string detail) : Exception($"{guarantee}: {detail}")
{
    public string Guarantee => guarantee;

    public static void Unless(bool holds, string guarantee, string detail)
    {
        if (!holds)
            throw new Violation(guarantee, detail);
    }
}
