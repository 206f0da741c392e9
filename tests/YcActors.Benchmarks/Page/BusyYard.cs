using YcActors.Actors.Hosting;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Vehicles;

namespace YcActors.Benchmarks.Page;

/// <summary>Rows of four blocks with a crane in each. Every crane has ten jobs: two trucks wait, and three drive.</summary>
internal sealed class BusyYard(int rows)
{
    private const int Blocks = 4;
    private const int Jobs = 10;
    private const int Waiting = 2;
    private const int Driving = 3;

    public Terminal Terminal { get; } = new(
        [.. Enumerable.Range(0, rows).Select(row => new Row($"R{row}", [.. Enumerable.Range(row * Blocks, Blocks).Select(block => new Block($"B{block}", 36, 26))])
        {
            Start = Along(row, 0),
        })],
        [.. Enumerable.Range(0, rows * Blocks).Select(crane => new CraneStart($"YC{crane}", new Place($"B{crane}", 18)))]);

    public Task Fill(Dispatcher dispatcher) => Task.WhenAll(Terminal.Cranes.Select(async (_, crane) =>
    {
        var (random, now) = (new Random(crane), DateTimeOffset.UtcNow);
        for (var job = 0; job < Jobs; job++)
        {
            var (id, place) = ($"J{crane}-{job}", new Place($"B{crane}", random.Next(6, 31)));
            await Send(dispatcher, new AnnounceJob(id, now, place) { Arrival = now.AddSeconds(200 * job), VehicleId = $"T{crane}-{job}" });
            if (job < Waiting)
                await Send(dispatcher, new MarkArrived(id, now));
        }
    }));

    /// <summary>Every crane moves a slot, which gives it a new plan, and every driving truck sends a fix.</summary>
    public Task Step(Dispatcher dispatcher, int second) => Task.WhenAll(Terminal.Cranes.Select(async (start, crane) =>
    {
        var now = DateTimeOffset.UtcNow;
        await Send(dispatcher, new ReportPosition(start.Id, now, new Place($"B{crane}", 8 + Math.Abs(((second + crane) % 40) - 20))));
        for (var job = Waiting; job < Waiting + Driving; job++)
            await Send(dispatcher, new LocateVehicle($"T{crane}-{job}", new Fix(now, Along(crane / Blocks, (260 * (crane % Blocks)) - (45 * job) + (2 * second)))));
    }));

    private static GeoPoint Along(int row, double metres) => new(53.5 + (row * 0.00045), 9.93 + (metres / 66_360));

    private static async Task Send(Dispatcher dispatcher, Command command)
    {
        if ((await dispatcher.Send(command)).Refusal is { } refusal)
            throw new InvalidOperationException($"{command} was refused: {refusal}");
    }
}
