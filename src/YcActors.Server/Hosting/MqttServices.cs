using System.Text.Json;
using YcActors.Connectors.Mqtt;
using YcActors.Server.Api;
using YcActors.Server.Api.Cranes;
using YcActors.Server.Settings;

namespace YcActors.Server.Hosting;

internal static class MqttServices
{
    private static readonly CranePayloads AsInTheApi = new(
        (terminal, crane) => Json(InstructionView.Of(terminal, terminal.FindRow(crane.Row)!, crane)),
        news => Json(PlanView.Of(news)));

    public static IServiceCollection AddMqtt(this IServiceCollection services, SettingValues values) =>
        !values.IsGiven(MqttSettings.Url) ? services : services
            .AddSingleton(MqttSettings.BrokerIn(values)).AddSingleton(MqttSettings.TopicsIn(values))
            .AddSingleton(AsInTheApi).AddSingleton<MqttIntake>().AddSingleton<MqttOutput>()
            .AddSingleton<LeftoverSearch>().AddHostedService<MqttBridge>();

    private static byte[] Json(object? view) =>
        view is null ? [] : JsonSerializer.SerializeToUtf8Bytes(view, ApiJson.Options);
}
