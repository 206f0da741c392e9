namespace YcActors.App.Tests.Controls;

/// <summary>A yard with a job in every state that a control may meet.</summary>
public sealed class MixedYard : IAsyncLifetime
{
    internal ControlledYard Yard { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Yard = await ControlledYard.Open();
        await Yard.Arrive("first", "A1", 5);
        await Yard.Arrive("second", "A1", 6, after: "first");
        await Yard.Arrive("lifting", "A1", 7);
        await Yard.Arrive("done", "A1", 8);
        await Yard.Arrive("theirs", "B1", 1);
        await Yard.Arrive("blocked", "B1", 72);
        await Yard.Client.Send("lift.completed", new { craneId = "YC1", jobId = "done" });
        await Yard.Client.Send("lift.started", new { craneId = "YC1", jobId = "lifting" });
        await Yard.Client.Send("crane.stopped", new { craneId = "YC3" });
    }

    public async Task DisposeAsync() => await Yard.DisposeAsync();
}

public sealed class RefusalTests(MixedYard mixed) : IClassFixture<MixedYard>
{
    [Theory]
    [InlineData("PUT /v1/cranes/YC3/pin", """{"jobId":"theirs"}""", 409, "job 'theirs' belongs to crane 'YC2'")]
    [InlineData("PUT /v1/cranes/YC1/pin", """{"jobId":"theirs"}""", 409, "job 'theirs' belongs to crane 'YC2'")]
    [InlineData("PUT /v1/cranes/YC1/pin", """{"jobId":"second"}""", 409, "job 'second' must come after job 'first', which is still open")]
    [InlineData("PUT /v1/cranes/YC1/pin", """{"jobId":"lifting"}""", 409, "job 'lifting' is being lifted by crane 'YC1'")]
    [InlineData("PUT /v1/cranes/YC1/pin", """{"jobId":"done"}""", 409, "job 'done' is already done")]
    [InlineData("PUT /v1/cranes/YC1/pin", """{"jobId":"nothing"}""", 422, "no job 'nothing' has been announced")]
    [InlineData("PUT /v1/cranes/YC3/pin", """{"jobId":"blocked"}""", 409, "job 'blocked' is blocked: crane 'YC3' is stopped")]
    [InlineData("PUT /v1/cranes/YC9/pin", """{"jobId":"first"}""", 404, "the terminal has no crane 'YC9'")]
    [InlineData("PUT /v1/cranes/YC1/pin", "{}", 400, "jobId: is missing")]
    [InlineData("PUT /v1/cranes/YC1/pin", "[]", 400, "body: must be a JSON object")]
    [InlineData("PUT /v1/cranes/YC1/pin", "{", 400, "body: ")]
    [InlineData("PUT /v1/cranes/YC1/pin", null, 400, "body: ")]
    [InlineData("PUT /v1/jobs/first/weight", """{"weight":-1}""", 400, "weight: must be a number from 0")]
    [InlineData("PUT /v1/jobs/first/weight", """{"weight":"2"}""", 400, "without quotes")]
    [InlineData("PUT /v1/jobs/done/weight", """{"weight":2}""", 409, "job 'done' is already done")]
    [InlineData("PUT /v1/jobs/nothing/weight", """{"weight":2}""", 404, "no job 'nothing' has been announced")]
    [InlineData("POST /v1/jobs/lifting/cancel", null, 409, "job 'lifting' is being lifted by crane 'YC1'")]
    [InlineData("POST /v1/cranes/YC9/stop", null, 404, "the terminal has no crane 'YC9'")]
    [InlineData("GET /v1/cranes/YC9/why", null, 404, "the terminal has no crane 'YC9'")]
    public async Task An_impossible_request_is_refused_with_its_reason_and_is_not_recorded(string request, string? body, int status, string reason)
    {
        var refusal = await mixed.Yard.Ask(request, body);

        Assert.Equal(status, (int)refusal.Status);
        Assert.Contains(reason, (string?)refusal.Body["detail"]);
        Assert.Empty((await mixed.Yard.Client.Get("/v1/actions")).AsArray());
    }
}
