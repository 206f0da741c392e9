using YcActors.Actors.Cranes;
using YcActors.Actors.Feeds;
using YcActors.Actors.Messages;
using YcActors.Actors.Receipts;
using YcActors.Actors.Runtime;
using YcActors.Actors.Vehicles;
using YcActors.Actors.Zones;
using YcActors.Scheduling.Zones;
using YcActors.Yard.Cranes;
using YcActors.Yard.Deployment;
using YcActors.Yard.Jobs;
using YcActors.Yard.Quay;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;
using YcActors.Yard.Vehicles;
using YcActors.Yard.Zones;

namespace YcActors.Actors.Serialization;

/// <summary>The name of every type that crosses the network. Only nodes of one stored format share a cluster.</summary>
internal static class Manifests
{
    public static readonly IReadOnlyDictionary<Type, string> Messages = new Dictionary<Type, string>
    {
        [typeof(Reply)] = "reply",
        [typeof(Unavailable)] = "unavailable",
        [typeof(StopEntity)] = "stop-entity",
        [typeof(Ping)] = "ping",
        [typeof(ReloadStep)] = "reload-step",
        [typeof(ReloadAnswer)] = "reload-answer",
        [typeof(Submit)] = "submit",
        [typeof(ToJob)] = "to-job",
        [typeof(ToEarlyEvents)] = "to-early-events",
        [typeof(ToVehicle)] = "to-vehicle",
        [typeof(JobNews)] = "job-news",
        [typeof(JobHeard)] = "job-heard",
        [typeof(ReadVehicle)] = "read-vehicle",
        [typeof(VehicleNews)] = "vehicle-news",
        [typeof(Learn)] = "learn",
        [typeof(ReadCorrection)] = "read-correction",
        [typeof(ShareFleet)] = "share-traffic",
        [typeof(FleetNews)] = "traffic-news",
        [typeof(ToQuayside)] = "to-quayside",
        [typeof(ToQueue)] = "to-queue",
        [typeof(ReadQueue)] = "read-queue",
        [typeof(QueueReport)] = "queue-report",
        [typeof(ToRow)] = "to-row",
        [typeof(ReadRow)] = "read-row",
        [typeof(WatchRow)] = "watch-row",
        [typeof(ReadBoxes)] = "read-boxes",
        [typeof(BoxesRead)] = "boxes-read",
        [typeof(RowNews)] = "row-news",
        [typeof(ToCrane)] = "to-crane",
        [typeof(Briefed)] = "briefed",
        [typeof(ReadPlan)] = "read-plan",
        [typeof(WatchCrane)] = "watch-crane",
        [typeof(CraneNews)] = "crane-news",
        [typeof(Replan)] = "replan",
        [typeof(AnswerTransfer)] = "answer-transfer",
        [typeof(OrderTransfer)] = "order-transfer",
        [typeof(ReadForecast)] = "read-forecast",
        [typeof(RowForecast)] = "forecast",
        [typeof(ReadPlanner)] = "read-planner",
        [typeof(WatchPlanner)] = "watch-planner",
        [typeof(PlannerNews)] = "planner-news",
        [typeof(PriceZone)] = "price-zone",
        [typeof(Price)] = "price",
        [typeof(FeedsHeard)] = "feeds-heard",
        [typeof(SourceState)] = "source-state",
    };

    /// <summary>These travel inside messages.</summary>
    public static readonly IReadOnlyDictionary<Type, string> Commands = new Dictionary<Type, string>
    {
        [typeof(AnnounceJob)] = "announce-job",
        [typeof(CancelJob)] = "cancel-job",
        [typeof(CloseJob)] = "close-job",
        [typeof(ReopenJob)] = "reopen-job",
        [typeof(ReweighJob)] = "reweigh-job",
        [typeof(PredictArrival)] = "predict-arrival",
        [typeof(MarkArrived)] = "mark-arrived",
        [typeof(MarkLeft)] = "mark-left",
        [typeof(PassGate)] = "pass-gate",
        [typeof(LocateVehicle)] = "locate-vehicle",
        [typeof(MoveAtQuay)] = "move-at-quay",
        [typeof(StopQuayCrane)] = "stop-quay-crane",
        [typeof(ResumeQuayCrane)] = "resume-quay-crane",
        [typeof(ExpectVessel)] = "expect-vessel",
        [typeof(TimeJobs)] = "time-jobs",
        [typeof(StartLift)] = "start-lift",
        [typeof(CompleteLift)] = "complete-lift",
        [typeof(AbortLift)] = "abort-lift",
        [typeof(ReportPosition)] = "report-position",
        [typeof(ReportLift)] = "report-lift",
        [typeof(PlaceCrane)] = "place-crane",
        [typeof(StopCrane)] = "stop-crane",
        [typeof(ResumeCrane)] = "resume-crane",
        [typeof(ProposeNext)] = "propose-next",
        [typeof(PinJob)] = "pin-job",
        [typeof(TransferCrane)] = "transfer-crane",
        [typeof(PlaceBox)] = "place-box",
        [typeof(RemoveBox)] = "remove-box",
        [typeof(StockBlock)] = "stock-block",
        [typeof(CompareBoxes)] = "compare-boxes",
        [typeof(CallOffTransfer)] = "call-off-transfer",
        [typeof(SetBreaks)] = "set-breaks",
        [typeof(PassTime)] = "pass-time",
        [typeof(AdoptJob)] = "adopt-job",
        [typeof(AdoptCrane)] = "adopt-crane",
        [typeof(ForgetJobs)] = "forget-jobs",
        [typeof(ReleaseSuccessors)] = "release-successors",
        [typeof(DrawZones)] = "draw-zones",
        [typeof(SetClosure)] = "set-closure",
        [typeof(RemoveClosure)] = "remove-closure",
        [typeof(StopYard)] = "stop-yard",
    };
}
