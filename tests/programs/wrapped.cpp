// Makes one mistake on three lines through Vulkan-Hpp, whose frames a finding must not name.
#include <vulkan/vulkan.hpp>

namespace engine
{
[[gnu::noinline]] static void helper(vk::Device device, const vk::FramebufferCreateInfo &info)
{
    device.destroy(device.createFramebuffer(info)); // wrong, and reached by two paths
}
} // namespace engine

int main()
{
    const float priority = 1;
    const vk::DeviceQueueCreateInfo queue({}, 0, 1, &priority);
    const vk::SubpassDescription subpass;
    vk::UniqueInstance instance = vk::createInstanceUnique({});
    vk::UniqueDevice device = instance->enumeratePhysicalDevices()[0].createDeviceUnique({{}, 1, &queue});
    vk::UniqueRenderPass pass = device->createRenderPassUnique({{}, 0, nullptr, 1, &subpass});
    const vk::FramebufferCreateInfo info({}, *pass, 0, nullptr, 0, 1, 1);
    engine::helper(*device, info);
    engine::helper(*device, info);
    vk::UniqueFramebuffer first = device->createFramebufferUnique(info);  // wrong
    vk::UniqueFramebuffer second = device->createFramebufferUnique(info); // wrong
}
