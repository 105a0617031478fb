#version 450
layout(location = 0) in vec4 colour;
layout(location = 0) out vec4 targets[4];

void main()
{
    targets[0] = colour;
    targets[1] = colour.gbra;
    targets[2] = colour.brga;
    targets[3] = colour.abgr;
}
