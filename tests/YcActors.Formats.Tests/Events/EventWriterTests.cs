using YcActors.Formats.Events;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;
using YcActors.Yard.Stacks;
using YcActors.Yard.Vehicles;
using static YcActors.Tests.SetClock;

namespace YcActors.Formats.Tests.Events;

public class EventWriterTests
{
    [Fact]
    public void What_is_written_is_read_back_as_the_same_command()
    {
        var place = new Place("A1", 4);
        Command[] commands =
        [
            new AnnounceJob("J1", At(0), place),
            new AnnounceJob("J2", At(1), place)
            {
                Arrival = At(300.5),
                VehicleId = "T1",
                ContainerId = "MSCU1234565",
                Service = TimeSpan.FromSeconds(90),
                Weight = 2.5,
                Due = At(900),
                After = "J1",
            },
            new CancelJob("J1", At(2)),
            new PredictArrival("J2", At(3), At(280)),
            new PassGate("T1", At(4), "north"),
            new LocateVehicle("T1", new Fix(At(5), new GeoPoint(1.25, 103.75), 20)),
            new MarkArrived("J2", At(6)),
            new ReportPosition("YC1", At(7), place, 12),
            new StartLift("J2", At(8), "YC1"),
            new CompleteLift("J2", At(9), "YC1"),
            new AnnounceJob("J3", At(9), place)
            {
                Kind = LiftKind.Shift,
                Spot = new(place, 2, 3),
                To = new(new("A1", 6), 1),
                Size = 40,
                Leaves = new(Rank: 7),
                Cleared = JobDetails.Due | JobDetails.Vehicle,
            },
            new AnnounceJob("J4", At(9), default) { ContainerId = "C1", Cleared = JobDetails.Spot | JobDetails.To },
            new CompleteLift("J3", At(9), "YC1") { To = new(default, 4) },
            new AbortLift("J4", At(9), "YC1"),
            new MarkLeft("J4", At(9)),
            new PlaceBox("C1", At(9), new(place, 1, 2)) { Size = 45, Leaves = new(At(7200)) },
            new RemoveBox("C1", At(9)),
            new AnnounceJob("J5", At(9), place)
            {
                Work = Work.Load,
                Kind = LiftKind.Pick,
                Vessel = "V1",
                QuayCrane = "QC1",
                Sequence = 2.5,
            },
            new MoveAtQuay("J5", At(9), "QC1") { VehicleId = "TT1" },
            new StopQuayCrane("QC1", At(9)) { Until = At(600) },
            new ResumeQuayCrane("QC1", At(9)),
            new ExpectVessel("V1", At(9), At(3600)),
            new StopCrane("YC1", At(9)),
            new ResumeCrane("YC1", At(9)),
            new ResumeCrane("YC1", At(9), Hold: 9_007_199_254_740_991),
            new ReportPosition("YC1", At(9), place, 9_007_199_254_740_991),
        ];

        var batch = EventWriter.Batch(commands.Select((command, id) => EventWriter.Write("/tos", $"{id}", command)));

        Assert.Equal(commands, CloudEvents.ReadStructured(batch, At(10)).Events.Select(read => read.Command));
        Assert.Equal(EventTypes.All.Length, commands.DistinctBy(command => command.GetType()).Count());
    }
}
