using YcActors.Simulation.Dispatching;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;
using YcActors.Yard.Routing;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Quay;

/// <summary>Two rows and their queues. A cycle takes 100 s, a drive 150 s and a lift 120 s.</summary>
internal sealed class QuayUnderTest() : Host(Port, Start)
{
    private static readonly Terminal Port =
        new RowUnderTest(10).Terminal with { Quay = new() { Cycle = TimeSpan.FromSeconds(100) } };

    private double _seconds;

    public int JobsWritten { get; private set; }

    public QueueReport Report => Queues["QC1"].Look(Terminal, Now).Report.Value;

    protected override DateTimeOffset Now => At(_seconds);

    public static double Seconds(DateTimeOffset? time) => (time!.Value - Start).TotalSeconds;

    public YardJob Job(string id) => All.Select(row => row.OpenJob(id)).OfType<YardJob>().Single();

    public double[] Arrivals(params string[] ids) => [.. ids.Select(id => Seconds(Job(id).Arrival))];

    public AnnounceJob Box(string vessel, int number, Work work = Work.Discharge) =>
        new($"{vessel}{number}", Now, new("A1", 1 + (3 * number % 70)))
        {
            Work = work,
            Kind = work.Kind(),
            Vessel = vessel,
            QuayCrane = "QC1",
            Sequence = number,
        };

    /// <summary>Jobs such as V1, V2 and so on, whose vessel V starts at that time, if one is given.</summary>
    public QuayUnderTest With(string vessel, int count, double? start = 1000, Work work = Work.Discharge, int from = 1)
    {
        if (start is { } time)
            Do(new ExpectVessel(vessel, Now, At(time)));
        Do([.. Enumerable.Range(from, count).Select(number => Box(vessel, number, work))]);
        return this;
    }

    public void Move(string job, double at) => Do(new MoveAtQuay(job, At(at), "QC1"));

    public void Do(params Command[] commands) => Array.ForEach(commands, command => Assert.Null(Send(command).Refusal));

    public Answer Send(Command command)
    {
        _seconds = Math.Max(_seconds, Seconds(((TimedCommand)command).At));
        Answer? answer = null;
        Deliver(Address.Of(command), command, heard => answer = heard);
        return answer!;
    }

    public void WaitUntil(double seconds)
    {
        for (; _seconds < seconds; Queued("QC1"))
            _seconds = Math.Min(seconds, _seconds + QuayCrane.LookEvery.TotalSeconds);
    }

    public override Answer Apply(AskRow ask)
    {
        var (row, answer) = ask.ApplyTo(Terminal, this[ask.RowId], Now);
        JobsWritten += Yard.Rows.RowChange.Between(this[row.Id], row).Jobs?.Length ?? 0;
        Stored[row.Id] = row;
        return answer;
    }

    protected override void Queued(string quayCrane)
    {
        for (var rounds = 0; TellRows(quayCrane); rounds++)
            Assert.InRange(rounds, 0, 100);
    }
}
