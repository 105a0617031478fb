#version 450
layout(input_attachment_index = 0, binding = 0) uniform subpassInput earlier;
layout(location = 0) in vec4 colour;
layout(location = 0) out vec4 target;

void main()
{
    target = vec4(1) - subpassLoad(earlier) * colour;
}
