using YcActors.Server.Inputs;
using YcActors.Server.Mqtt;
using YcActors.Server.Outputs;
using YcActors.Server.Settings;

namespace YcActors.Server.Hosting;

internal static class MqttServices
{
    public static IServiceCollection AddMqtt(this IServiceCollection services, SettingValues values) => values.IsGiven(MqttSettings.Url)
        ? services.AddSingleton(new Broker(values)).AddSingleton(Topics.Of(values)).AddSingleton<MqttIntake>().AddSingleton<MqttOutput>().AddHostedService<MqttBridge>()
        : services;
}
