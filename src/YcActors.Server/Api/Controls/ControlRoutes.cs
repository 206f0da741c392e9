using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;
using YcActors.Formats;
using YcActors.Formats.Events;
using YcActors.Server.Api.Cranes;
using YcActors.Server.Api.Jobs;
using YcActors.Server.Inputs;
using YcActors.Server.Security;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Server.Api.Controls;

internal sealed record PinRequest(string JobId);

internal sealed record WeightRequest(double Weight);

/// <summary>A block and a slot, or a position, or else <c>parked</c>.</summary>
internal sealed record PositionRequest(
    string? Block = null, int? Slot = null, string? Position = null, bool? Parked = null);

/// <summary>What operators can do to a crane or a job. Each answers with the crane or job, once the deed and who did it are durable.</summary>
internal static class ControlRoutes
{
    public static void MapControls(this IEndpointRouteBuilder routes)
    {
        routes.MapPut("/cranes/{id}/pin", ([AsParameters] Control control) => control.OnCrane(body =>
                new PinJob(control.Id, control.Now, CloudEvents.ReadFields(body).Id("jobId"))))
            .Accepts<PinRequest>("application/json", "*/*")
            .WithSummary("Makes the crane serve this job next.");
        routes.MapDelete("/cranes/{id}/pin", ([AsParameters] Control control) => control.OnCrane(_ => new PinJob(control.Id, control.Now, null)))
            .WithSummary("Removes the crane's pin.");
        routes.MapPost("/cranes/{id}/stop", ([AsParameters] Control control) => control.OnCrane(_ => new StopCrane(control.Id, control.Now)))
            .WithSummary("Takes the crane out of service until an operator resumes it.");
        routes.MapPost("/cranes/{id}/resume", ([AsParameters] Control control) => control.OnCrane(_ => new ResumeCrane(control.Id, control.Now)))
            .WithSummary("Puts the crane back into service.");
        routes.MapPut("/jobs/{id}/weight", ([AsParameters] Control control) => control.OnJob(body =>
                new ReweighJob(control.Id, control.Now, CloudEvents.ReadFields(body).Number("weight", Limits.Weight))))
            .Accepts<WeightRequest>("application/json", "*/*")
            .WithSummary("Sets what a second of this job's wait costs.");
        routes.MapPost("/jobs/{id}/cancel", ([AsParameters] Control control) => control.OnJob(_ => new CancelJob(control.Id, control.Now)))
            .WithSummary("Cancels a job whose lift has not started.");
        routes.MapPost("/jobs/{id}/complete", ([AsParameters] Control control) =>
                control.OnJob(_ => new CloseJob(control.Id, control.Now)))
            .WithSummary("Closes a job whose lift was done but not reported.");
        routes.MapPost("/jobs/{id}/reopen", ([AsParameters] Control control) =>
                control.OnJob(_ => new ReopenJob(control.Id, control.Now)))
            .WithSummary("Puts a job back into the plan that was started, completed or cancelled by mistake.");
        routes.MapPut("/cranes/{id}/position", ([AsParameters] Control control) =>
                control.OnCrane(body => new PlaceCrane(control.Id, control.Now, PlaceOrParked(body, control))))
            .Accepts<PositionRequest>("application/json", "*/*")
            .WithSummary("Says where the crane is, in any row, or that it is parked off the rails.");
        routes.MapPut("/cranes/{id}/breaks", ([AsParameters] Control control) => control.OnCrane(body =>
                new SetBreaks(control.Id, control.Now, [.. CloudEvents.ReadList(body, Breaks.Most).Select(BreakIn)])))
            .Accepts<DriverBreak[]>("application/json", "*/*")
            .WithSummary("Replaces the times when the crane's driver is away.");
    }

    private static DriverBreak BreakIn(EventFields fields) => new(fields.Time("from"), fields.Time("to"));

    private static Place? PlaceOrParked(byte[] body, Control control)
    {
        var fields = CloudEvents.ReadFields(body, control.Settings.Terminal);
        return fields.Find("parked")?.ValueKind == JsonValueKind.True ? null : fields.Place();
    }

    /// <summary>One request about the crane or job that the path names.</summary>
    private sealed record Control(string Id, HttpContext Http, Dispatcher Dispatcher, DispatcherSettings Settings)
    {
        public DateTimeOffset Now => Settings.Clock.GetUtcNow();

        public async Task<Results<Ok<CraneView>, ProblemHttpResult>> OnCrane(Func<byte[], CraneCommand> read)
        {
            if (await Send(read) is { } refusal)
                return Problems.Of(refusal, fieldInPath: "craneId");

            var (crane, news) = (await Dispatcher.ReadCrane(Id))!.Value;
            return TypedResults.Ok(CraneView.Of(Settings.Terminal, crane, news));
        }

        public async Task<Results<Ok<JobView>, ProblemHttpResult>> OnJob(Func<byte[], JobCommand> read) =>
            await Send(read) is { } refusal
                ? Problems.Of(refusal, fieldInPath: "jobId")
                : TypedResults.Ok((await JobRoutes.Read(Id, Dispatcher, Settings))!);

        private async Task<Refusal?> Send(Func<byte[], Command> read)
        {
            try
            {
                var command = await Http.Request.ReadBody(body => read(body));
                var refusal = (await Dispatcher.Send(command with { By = Http.OperatorName() })).Refusal;
                return refusal is { Field: "jobId" } && command is PinJob { JobId: { } job } ? await WhyNotPinned(job) ?? refusal : refusal;
            }
            catch (FieldException fault)
            {
                return fault.Refusal;
            }
        }

        // A row knows only its own open jobs, so of any other it can say no more than that it has none.
        private async Task<Refusal?> WhyNotPinned(string jobId) => await Dispatcher.ReadJob(jobId) switch
        {
            null => Refusal.UnknownJob(jobId),
            { IsPending: false } job => JobRules.TooLate(job),
            { Deferral: { Kind: DeferralKind.Blocked } blocked } => Refusal.Conflict("jobId", $"job '{jobId}' is blocked: {blocked.Reason}"),
            { Crane: { } owner } when owner != Id => Refusal.Conflict("jobId", $"job '{jobId}' belongs to crane '{owner}'"),
            _ => null,
        };
    }
}
